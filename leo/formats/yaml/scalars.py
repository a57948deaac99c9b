"""What a plain YAML scalar means, and how a string is spelled so that it stays a string."""

import math
import re

from leo.formats.tree_writer import cannot_hold
from leo.text import can_encode
from leo.values import FALSE, TRUE, Bool, Value, kind_of, number_text

_WORDS: dict[str, Value] = {
    spelling: value
    for word, value in {"": None, "~": None, "null": None, "true": TRUE, "false": FALSE}.items()
    for spelling in (word, word.upper(), word.title())
}
_DECIMAL = re.compile(r"[-+]?(?:\.[0-9]+|[0-9]++(?:\.[0-9]*)?)(?:[eE][-+]?[0-9]+)?")
_OTHER_BASE = re.compile(r"0o[0-7]{1,250}|0x[0-9a-fA-F]{1,250}")
_NOT_FINITE = re.compile(r"[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN)")
# Strings to us, but not to the many programs that read YAML 1.1.
_TYPED_ELSEWHERE = re.compile(
    r"(?i)(?P<boolean>yes|no|on|off)|(?P<date>\d{4}-\d\d?-\d\d?(?:[t ]+\d\d?:\d\d.*)?)|(?P<sign><<|=)"
    r"|(?P<number>[-+]?(?:0b[01_]+|0x[\da-f_]+|\d[\d_]*+(?::[0-5]?\d)*(?:\.[\d_]*)?|\.\d[\d_]*))"
)
_SYNTAX = re.compile(r"""\A(?:[\s,\[\]{}#&*!|>'"%@`]|[-?:](?:\s|\Z)|---|\.\.\.)|:(?:\s|\Z)|\s#|\s\Z|[\t\n]""")
_FLOW_SYNTAX = re.compile(r"[,\[\]{}?:]")
_UNPRINTABLE = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]")
_SHORT_ESCAPES = {"\\": "\\\\", '"': '\\"', "\n": "\\n", "\t": "\\t", "\r": "\\r"}


def resolve(plain: str) -> Value:
    """By the core schema of YAML 1.2, so `no` and dates are strings."""
    if plain in _WORDS:
        return _WORDS[plain]
    if _DECIMAL.fullmatch(plain):
        return float(plain)
    if _OTHER_BASE.fullmatch(plain):
        return float(int(plain, 0))
    return float(plain.replace(".", "")) if _NOT_FINITE.fullmatch(plain) else plain


def spell_constant(value: Value) -> str:
    if value is None or type(value) is Bool:
        return "null" if value is None else "true" if value else "false"
    if type(value) is not float:
        raise cannot_hold("YAML", kind_of(value))
    if math.isfinite(value):
        return number_text(value)
    return ".nan" if math.isnan(value) else ".inf" if value > 0 else "-.inf"


def spell_string(string: str, style: str, encoding: str, in_flow: bool, old: Value = None) -> str:
    """On one line: in the given style if that can hold it, else in double quotes."""
    if is_printable(string, encoding):
        if style == "'" and "\n" not in string:
            return "'" + string.replace("'", "''") + "'"
        syntax = _SYNTAX.search(string) or (in_flow and _FLOW_SYNTAX.search(string))
        if style != '"' and not syntax and stays_text(string, old):
            return string
    return f'"{escaped(string, encoding)}"'


def stays_text(string: str, old: Value) -> bool:
    """Whether other programs, too, take this unquoted for what they took `old`: a date may follow a date."""
    return type(resolve(string)) is str and _type_elsewhere(string) in (None, _type_elsewhere(old))


def _type_elsewhere(value: Value) -> str | None:
    match = _TYPED_ELSEWHERE.fullmatch(value) if type(value) is str else None
    return match.lastgroup if match else None


def is_printable(string: str, encoding: str) -> bool:
    return not _UNPRINTABLE.search(string) and can_encode(string, encoding)


def escaped(string: str, encoding: str) -> str:
    """The inside of a string in double quotes."""

    def escape(match: re.Match[str]) -> str:
        character, code = match[0], ord(match[0])
        if character in _SHORT_ESCAPES or is_printable(character, encoding):
            return _SHORT_ESCAPES.get(character, character)
        return f"\\u{code:04X}" if code <= 0xFFFF else f"\\U{code:08X}"

    return re.sub(r'["\\]|[^ -~]', escape, string)
