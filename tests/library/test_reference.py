"""Every name that programs rely on exists, and the reference is current."""

import runpy
from pathlib import Path

import pytest

import leo

PROMISED = {
    "Update.": """freeze softFreeze sizeFreeze expressionFreeze freezeExpression conditionalFreeze freezeWhen
        freezeExcept bijection onUpdate replaceInstead default debug updateApp diff diffs listDiff merge pairDiff2
        pairDiff3 pairDiff4 mbPairDiffs strDiffToConcreteDiff mapInserted foldDiff applyLens lens lens2 lens3 lens4""",
    "List.": """all any append concat concatMap cons drop filter filterMap foldl foldr head indexedMap intersperse
        isEmpty length map map2 maximum member minimum partition product range repeat reverse scanl singleton sort
        sortBy sortWith sum tail take unzip zip nth nthMaybe last find contains indexOf indexWhere indices insertAt
        removeAt split zipWithIndex indexedConcatMap cartesianProductWith mapFirstSuccess reverseInsert findByAReturnB
        simpleMap mapWithDefault mapWithReverse concatMap_""",
    "String.": """concat contains dropLeft dropRight endsWith isEmpty join left length padLeft repeat right slice split
        startsWith trim uncons take takeRight drop substring toLowerCase toUpperCase toInt toFloat sprintf
        joinAndSplitBack markdown q3 update.freezeLeft update.freezeRight""",
    "Regex.": "extract find matchIn split escape replace replaceFirst",
    "Dict.": "empty fromList toList get insert remove member update keys values apply contains delete",
    "listDict.": "empty fromList toList get insert remove member update keys values apply contains delete",
    "Set.": "empty singleton insert remove member size isEmpty toList fromList union intersect diff map filter foldl",
    "Maybe.": "andThen map withDefault withDefaultLazy withDefaultReplace orElse orElseReplace getUnless",
    "Result.": "map map2 andThen withDefault toMaybe fromMaybe mapError",
    "Tuple.": "first second mapFirst mapSecond",
    "Debug.": "log crash",
    "LensLess.": "List.map List.append List.reverseInsert Results.map Results.andThen",
    "Html.": """text textNode br p th td h1 h2 h3 h4 h5 h6 pre div span table tr ul li b i element parse forceRefresh
        integerRefresh button do onClickCallback onChangeAttribute select checkbox input buttonToDuplicateEnclosing
        buttonToDeleteEnclosing find replace filter isEmptyText markdown translate""",
    "TableWithButtons.": "new wrapData mapData tr",
    "": """map foldl foldr concat concatMap append cons snoc range zip zipWithIndex indexedMap reverse len nth take
        drop always identity flip not min max abs fst snd mod floor ceiling round sqrt pi sin cos arcsin arccos arctan2
        toString typeof error explode freeze applyLens getCurrentTime html svg textNode p th td h1 h2 h3 tr table
        extractFirstIn replaceAllIn matchIn evaluate __evaluate__ __CurrentEnv__ __updateApp__ __diff__ __merge__
        __DictFromList__ __DictGet__ __DictInsert__ __DictRemove__ findInterleavings updateReplace toggleGlobalBool
        __jsEval__ updateApp merge diff""",
}


@pytest.mark.parametrize("module", PROMISED)
def test_every_promised_name_exists(module):
    names = [module + name for name in PROMISED[module].split()]
    assert len(leo.loads(f"[{', '.join(names)}]").value) == len(names)


def test_the_reference_is_current():
    script = runpy.run_path(str(Path(__file__).parents[2] / "scripts" / "library_reference.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["reference"](), "Run scripts/library_reference.py."
