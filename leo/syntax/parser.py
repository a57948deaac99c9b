"""Parses expressions and definitions."""

from collections.abc import Callable

from leo.errors import Fault
from leo.syntax import tree
from leo.syntax.data import Earlier, read_data
from leo.syntax.lexer import Lexer
from leo.syntax.patterns import WORDS, field_name, literal, name_pattern, parameters, pattern
from leo.syntax.templates import TemplateParser
from leo.syntax.tree import Node

_PRECEDENCE = {
    operator: level
    for level, operators in enumerate(
        ["|> <|", "||", "&&", "== /= < <= > >=", "++ ::", "+ -", "* / // %", "^", ">> <<"]
    )
    for operator in operators.split()
}
_RIGHT_BINDING = frozenset({"<|", "||", "&&", "++", "::", "^", "<<"})
_ATOM_STARTS = frozenset({"name", "upper", "number", "string", "long", "html", "field", "(", "[", "{"})
_BLOCK_STARTS = frozenset({"if", "case", "let", "letrec"})
# Not a name that a program can spell, so the functions that the parser writes capture nothing by accident.
_IMPLICIT = "the argument"


class Parser:
    def __init__(self, text: str, offset: int = 0, earlier: Callable[[int], Earlier | None] | None = None) -> None:
        self.lexer = Lexer(text, offset)
        self.templates = TemplateParser(self)
        self.earlier = earlier
        self.data: list[tree.ListLiteral] = []
        # The bracket depth and the column of the branches of each `case` that is open.
        self.cases: list[tuple[int, int]] = []
        # Where the innermost open definition or branch starts, from 0.
        self.item_column = 0

    def expression(self, level: int = 0) -> Node:
        lexer = self.lexer
        left = self.operand(may_be_operator=not level)
        while lexer.kind == "operator" and _PRECEDENCE[lexer.token] >= level:
            operator, at = lexer.token, lexer.start
            lexer.advance()
            if lexer.kind == ")":
                return tree.Apply(left.start, lexer.last_end, tree.Name(at, lexer.last_end, operator), [left])
            right = self.expression(_PRECEDENCE[operator] + (operator not in _RIGHT_BINDING))
            if operator in ("|>", "<|"):
                function, argument = (right, left) if operator == "|>" else (left, right)
                given = function.args if isinstance(function, tree.Apply) and not function.is_piped else []
                callee = function.function if isinstance(function, tree.Apply) and given else function
                left = tree.Apply(left.start, right.end, callee, [*given, argument], is_piped=True)
            elif operator in (">>", "<<"):
                left = tree.Apply(left.start, right.end, tree.Name(at, at + 2, operator), [left, right])
            else:
                left = tree.Binary(left.start, right.end, operator, at, left, right)
        return left

    def operand(self, *, may_be_operator: bool) -> Node:
        lexer = self.lexer
        kind, start = lexer.kind, lexer.start
        if kind in _ATOM_STARTS:
            return self.application(self.atom())
        if kind == "operator" and lexer.token == "-" and lexer.text[lexer.end : lexer.end + 1].strip(" \t\r\n),]}"):
            lexer.advance()
            negated = self.atom()
            return tree.Apply(start, negated.end, tree.Name(start, start + 1, "-x"), [_argument(negated)])
        if kind == "operator" and may_be_operator:
            operator = tree.Name(start, lexer.end, lexer.token)
            lexer.advance()
            return self.application(operator)
        if kind == "\\":
            return self.function(self.expression)
        if kind in ("let", "letrec"):
            return self.let(self.expression)
        if kind == "if":
            return self.conditional()
        return self.case() if kind == "case" else lexer.fail("an expression")

    def application(self, function: Node) -> Node:
        lexer = self.lexer
        args = []
        while self.has_argument():
            args.append(_argument(self.atom() if lexer.kind in _ATOM_STARTS else self.operand(may_be_operator=False)))
        return tree.Apply(function.start, args[-1].end, function, args) if args else function

    def has_argument(self) -> bool:
        lexer = self.lexer
        if lexer.kind in _BLOCK_STARTS:
            return lexer.indent < 0
        return (lexer.kind in _ATOM_STARTS or lexer.kind == "\\") and not self.starts_next()

    def starts_next(self) -> bool:
        """Whether the token starts the next definition or branch, and so ends this one."""
        lexer = self.lexer
        if lexer.indent < 0:
            return False
        return (lexer.indent == 0 and not lexer.depth) or bool(lexer.head() and not lexer.head_passes(self.item_column))

    def body(self, column: int) -> Node:
        """Of a definition or a branch that starts in this column."""
        outer, self.item_column = self.item_column, column
        body = self.expression()
        self.item_column = outer
        return body

    def atom(self) -> Node:
        lexer = self.lexer
        node = self.primary()
        while lexer.kind == "field" and lexer.touches():
            node = tree.Field(node.start, lexer.end, _argument(node), field_name(lexer.token[1:]))
            lexer.advance()
        return node

    def primary(self) -> Node:
        lexer = self.lexer
        kind, token, start = lexer.kind, lexer.token, lexer.start
        if kind in ("name", "upper") and token not in WORDS:
            lexer.advance()
            end = lexer.last_end
            return tree.Environment(start, end, []) if token == "__CurrentEnv__" else tree.Name(start, end, token)
        if kind == "[":
            return self.list_literal()
        if kind == "(":
            return self.parenthesised()
        if kind == "{":
            return self.record()
        if kind == "field":
            return self.accessor()
        if kind in ("long", "html"):
            node = self.templates.long_string(start) if kind == "long" else self.templates.html(start)
            lexer.jump(node.end, after_operand=True)
            return node
        return literal(lexer) or lexer.fail("an expression")

    def accessor(self) -> Node:
        lexer = self.lexer
        start = lexer.start
        body: Node = tree.Name(start, start, _IMPLICIT)
        while lexer.kind == "field" and (lexer.start == start or lexer.touches()):
            body = tree.Field(start, lexer.end, body, field_name(lexer.token[1:]))
            lexer.advance()
        return tree.Lambda(start, body.end, [name_pattern(start, start, _IMPLICIT)], body)

    def sequence(self, closer: str, start: int) -> list[Node]:
        lexer = self.lexer
        items = [] if lexer.kind == closer else [self.expression()]
        while lexer.accept(","):
            items.append(self.expression())
        lexer.close(closer, start, f"`,` or `{closer}`")
        return items

    def list_literal(self) -> Node:
        lexer = self.lexer
        if data := read_data(lexer.text, lexer.start, self.earlier(lexer.start) if self.earlier else None):
            self.data.append(data)
            lexer.jump(data.end, after_operand=True)
            return data
        start = lexer.open()
        items = self.sequence("]", start)
        starts, sizes = [item.start - start for item in items], [item.end - item.start for item in items]
        return tree.ListLiteral(start, lexer.last_end, items, starts, sizes)

    def parenthesised(self) -> Node:
        lexer = self.lexer
        start = lexer.open()
        if lexer.kind == ",":
            return self.tuple_function(start)
        items = self.sequence(")", start)
        if len(items) == 1:
            return tree.Parens(start, lexer.last_end, items[0])
        return tree.Tuple(start, lexer.last_end, items)

    def tuple_function(self, start: int) -> Node:
        """`(,)`, `(,,)` and so on."""
        names = [_IMPLICIT]
        while self.lexer.accept(","):
            names.append(f"{_IMPLICIT} {len(names) + 1}")
        self.lexer.close(")", start)
        body = tree.Tuple(start, start, [tree.Name(start, start, name) for name in names])
        return tree.Lambda(start, self.lexer.last_end, [name_pattern(start, start, name) for name in names], body)

    def record(self) -> Node:
        lexer = self.lexer
        start = lexer.open()
        base = None
        if lexer.kind != "}" and not lexer.head():
            base = self.expression()
            lexer.expect("|", "`=` or `|`")
        definitions = self.definitions(in_record=True)
        lexer.close("}", start, "a field or `}`")
        if base is None:
            return tree.Record(start, lexer.last_end, definitions)
        names = []
        for definition in definitions:
            if not isinstance(definition.pattern, tree.NamePattern):
                raise Fault("Expected a field's name.", definition.start)
            names.append(definition.pattern.name)
        return tree.Extend(start, lexer.last_end, base, names, [definition.body for definition in definitions])

    def function(self, body: Callable[[], Node]) -> Node:
        lexer = self.lexer
        start = lexer.start
        lexer.advance()
        params = parameters(lexer) or lexer.fail("a parameter")
        lexer.expect("->")
        result = body()
        return tree.Lambda(start, result.end, params, result)

    def conditional(self) -> Node:
        lexer = self.lexer
        start = lexer.start
        lexer.advance()
        condition = self.expression()
        lexer.expect("then")
        then = self.expression()
        lexer.expect("else")
        otherwise = self.expression()
        return tree.If(start, otherwise.end, condition, then, otherwise)

    def let(self, body: Callable[[], Node]) -> Node:
        lexer = self.lexer
        start = lexer.start
        lexer.advance()
        first = lexer.start
        definitions = self.definitions(in_record=False)
        if lexer.start == first:
            lexer.fail("a definition")
        if lexer.kind == "end":
            raise Fault("This `let` has no `in`.", start)
        lexer.expect("in")
        result = body()
        return tree.Let(start, result.end, definitions, result)

    def case(self) -> Node:
        lexer = self.lexer
        start = lexer.start
        lexer.advance()
        subject = None if lexer.kind == "of" else self.expression()
        lexer.expect("of")
        self.cases.append((lexer.depth, lexer.column()))
        branches = [self.branch()]
        while self.has_next_branch():
            branches.append(self.branch())
        self.cases.pop()
        case = tree.Case(start, branches[-1].end, subject or tree.Name(start, start, _IMPLICIT), branches)
        return case if subject else tree.Lambda(start, case.end, [name_pattern(start, start, _IMPLICIT)], case)

    def branch(self) -> tree.Branch:
        start, column = self.lexer.start, self.lexer.column()
        matched = pattern(self.lexer)
        self.lexer.expect("->")
        body = self.body(column)
        return tree.Branch(start, body.end, matched, body)

    def has_next_branch(self) -> bool:
        lexer = self.lexer
        is_separated = lexer.accept(";")
        if lexer.head() != "->":
            return False
        if lexer.indent < 0:
            return is_separated
        outer_depth, outer_column = self.cases[-2] if len(self.cases) > 1 else (-1, -1)
        return outer_depth != lexer.depth or lexer.indent >= self.cases[-1][1] or lexer.indent > outer_column

    def definitions(self, *, in_record: bool) -> list[tree.Definition]:
        lexer = self.lexer
        found = []
        while lexer.kind in ("name", "upper", "(", "[", "{") or (in_record and lexer.kind == "string"):
            if not self.skip_declaration():
                found.append(self.definition(in_record=in_record))
            if lexer.kind in (",", ";"):
                lexer.advance()
        return found

    def definition(self, *, in_record: bool = False) -> tree.Definition:
        lexer = self.lexer
        start, column = lexer.start, lexer.column()
        is_private = in_record and lexer.kind == "(" and lexer.peek().peek().kind == ")"
        if is_private:
            lexer.advance()
        following = lexer.peek()
        is_name = lexer.kind == "name" and following.token not in ("::", "as")
        params = []
        if is_name or (lexer.kind in ("upper", "string") and (in_record or following.kind == "=")):
            defined: tree.Pattern = name_pattern(lexer.start, lexer.end, field_name(lexer.token))
            lexer.advance()
            if is_private:
                lexer.advance()
            params = parameters(lexer)
        else:
            defined = lexer.fail("a name") if is_private else pattern(lexer)
        lexer.expect("=")
        body = self.body(column)
        if params:
            body = tree.Lambda(params[0].start, body.end, params, body)
        if isinstance(function := tree.bare(body), tree.Lambda) and isinstance(defined, tree.NamePattern):
            function.name = defined.name
        return tree.Definition(start, body.end, defined, body, is_private)

    def skip_declaration(self) -> bool:
        """Passes over a type, an alias or an annotation, if one starts here."""
        lexer = self.lexer
        is_type = lexer.token == "type" and ((following := lexer.peek()).kind == "upper" or following.token == "alias")
        if not is_type and lexer.head() != ":":
            return False
        column, depth = lexer.column(), 0
        lexer.advance()
        is_unfinished = False
        while lexer.kind not in ("end", "in"):
            if not depth and lexer.kind in (",", ")", "]", "}"):
                break
            if not depth and self.ends_declaration(column, is_type) and (not is_unfinished or lexer.head() == "="):
                break
            is_unfinished = lexer.kind in ("|", "=", "->", ":")
            depth += (lexer.kind in ("(", "[", "{")) - (lexer.kind in (")", "]", "}"))
            lexer.advance()
        return True

    def ends_declaration(self, column: int, is_type: bool) -> bool:
        lexer = self.lexer
        if lexer.indent < 0 or lexer.kind in ("|", "=", "->"):
            return False
        return lexer.indent <= column or (not is_type and lexer.head() == "=")


def _argument(node: Node) -> Node:
    node.is_argument = True
    return node
