"""Turns a routine into a Python function that fills a frame.

No text of the program gets into the generated code: names and constants are numbered, and passed in as values.
So a program cannot inject Python, and routines of the same shape share one compilation, as after an edit to a string.
The code is flat. Each statement stands under the flag of its branch, because Python allows only 100 levels of blocks.
"""

from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from typing import Any

from leo import limits
from leo.errors import Fault, LimitFault
from leo.runtime import html, operations
from leo.runtime.calls import FIRST_SLOT, call
from leo.runtime.functions import Box, Closure, Partial, Primitive
from leo.runtime.routine import Routine
from leo.syntax import tree
from leo.syntax.tree import VARIES, Binding, Node
from leo.values import FALSE, LIST_TYPES, TRUE, Con, Value, as_bool, as_list, as_string

FILE_NAME = "<leo>"

_MOST_LOCALS = 250
"""Python's compiler is quadratic in the number of variables, so past this many, values are read from their lists."""

_COMPILER_BYTES_PER_CHARACTER = 170

_HELPERS: dict[str, Any] = {
    "__builtins__": {"type": type, "len": len, "tuple": tuple, "dict": dict},
    "TRUE": TRUE,
    "FALSE": FALSE,
    "LISTS": LIST_TYPES,
    **{
        helper.__name__: helper
        for helper in (
            *(Box, Closure, Con, Partial, as_bool, as_list, as_string, call, html.attribute, html.content),
            *(operations.environment, operations.extend, operations.fail, operations.field, operations.fields_of),
            *(operations.interpolate, operations.is_lens, operations.mismatch, operations.tail_of),
            *(operations.unbox, operations.unknown),
        )
    },
}


def compile_routine(routine: Routine) -> Any:
    compiler = _Compiler(routine)
    source = compiler.source()
    # Python's compiler cannot be stopped once it has started.
    limits.MEMORY.check(len(source) * _COMPILER_BYTES_PER_CHARACTER / 2**20, "Compiling this definition")
    try:
        return _factory(source)(compiler.constants)
    except (SyntaxError, MemoryError):
        raise limits.NESTING.passed("A pattern here") from None


@lru_cache(maxsize=4096)
def _factory(source: str) -> Any:
    namespace: dict[str, Any] = {}
    exec(compile(source, FILE_NAME, "exec"), _HELPERS, namespace)
    return namespace["make"]


def _tuple(parts: list[str]) -> str:
    return "(" + "".join([f"{part}, " for part in parts]) + ")"


def _local(slot: int) -> str:
    return f"v{slot}" if slot < _MOST_LOCALS else f"F[{slot}]"


def _target(slot: int) -> str:
    return f"F[{slot}] = v{slot}" if slot < _MOST_LOCALS else f"F[{slot}]"


class _Compiler:
    """Each `expression` emits statements, and gives the name of the Python variable that then holds the value."""

    def __init__(self, routine: Routine) -> None:
        self.routine = routine
        self.constants: list[Value] = []
        self.statements: list[tuple[str, str, Node | tree.Pattern]] = []
        self.flags: list[str] = []
        self.flag = ""
        self.size = FIRST_SLOT
        routine.calls = {}

    def source(self) -> str:
        routine = self.routine
        for index, param in enumerate(routine.params):
            self.match_or_fail(param, f"a{index}", "This parameter does not match")
        result = self.expression(routine.body)
        named = min(len(self.constants), _MOST_LOCALS)
        lines = [
            "def make(constants):",
            f" {_tuple([f'k{index}' for index in range(named)])} = constants[:{named}]",
            " def run(callee, args, old):",
            f"  {_tuple([f'a{index}' for index in range(routine.arity)])} = args" if routine.arity else "",
            f"  {_tuple([f'c{index}' for index in routine.captures.values()])} = callee.captured",
            f"  F = [callee, None, args, False{', None' * (self.size - FIRST_SLOT)}]",
            f"  {' = '.join(self.flags)} = False" if self.flags else "",
        ]
        routine.lines = [routine.node] * (len(lines) + 1)
        open_flag = ""
        for flag, statement, node in self.statements:
            if flag and flag != open_flag:
                lines.append(f"  if {flag}:")
            lines.append(("   " if flag else "  ") + statement)
            routine.lines += [node] * (len(lines) + 1 - len(routine.lines))
            open_flag = flag
        routine.size = self.size
        return "\n".join([*lines, f"  F[1] = {result}", "  return F", " return run"])

    def emit(self, node: Node | tree.Pattern, statement: str) -> None:
        self.statements.append((self.flag, statement, node))

    def constant(self, value: Value) -> str:
        self.constants.append(value)
        index = len(self.constants) - 1
        return f"k{index}" if index < _MOST_LOCALS else f"constants[{index}]"

    def reserve(self, owner: Node | Binding, slots: int = 1) -> int:
        owner.slot = self.size
        self.size += slots
        return owner.slot

    def store(self, node: Node, code: str, slot: int = 0) -> str:
        slot = slot or self.reserve(node)
        self.emit(node, f"{_target(slot)} = {code}")
        return _local(slot)

    def new_flag(self) -> str:
        if len(self.flags) == _MOST_LOCALS:
            self.size += 1
            return f"F[{self.size - 1}]"
        self.flags.append(f"b{len(self.flags)}")
        return self.flags[-1]

    def store_under(self, flag: str, node: Node, body: Callable[[], str]) -> None:
        outer, self.flag = self.flag, flag
        self.store(node, body(), node.slot)
        self.flag = outer

    def expression(self, node: Node) -> str:
        return _RULES[type(node)](self, node) if node.constant is VARIES else self.constant(node.constant)

    def expressions(self, nodes: Any) -> list[str]:
        return [self.expression(node) for node in nodes]

    def variable(self, binding: Binding) -> str:
        return _local(binding.slot) if binding.owner is self.routine else f"c{self.routine.captures[binding]}"

    def name(self, node: tree.Name) -> str:
        if node.in_library:
            return self.library_value(node, node.name)
        if not (binding := node.binding):
            return self.store(node, f"unknown({self.constant(self.routine)}, {self.constant(node)})")
        variable = self.variable(binding)
        if binding.owner and not binding.is_recursive:
            return variable
        unboxed = f"unbox({variable}, {self.constant(node.name)})"
        result = _local(self.reserve(node))
        self.emit(node, f"{result} = {variable} if type({variable}) is not Box else {unboxed}")
        return result

    def library_value(self, node: Node, name: str) -> str:
        try:
            value = self.routine.library.value(name, self.routine.unit)
        except LimitFault:
            raise
        except Fault as fault:
            return self.store(node, f"fail({self.constant(fault.reason)})")
        if type(value) is Primitive and not value.arity:
            return self.recorded_call(node, self.constant(value), [])
        node.constant = value
        return self.constant(value)

    def function(self, node: tree.Lambda) -> str:
        captured = _tuple([self.variable(binding) for binding in node.routine.captures])
        return self.store(node, f"Closure({self.constant(node.routine)}, {captured})")

    def apply(self, node: tree.Apply) -> str:
        function, args = self.expression(node.function), self.expressions(node.args)
        known = node.function.constant
        if type(known) is Primitive and len(args) < known.arity:
            return self.store(node, f"Partial({function}, {_tuple(args)})")
        # A definition's own calls all keep a frame, so that an edit beside one does not run it again.
        if type(known) is Primitive and len(args) == known.arity and not known.recorded and self.routine.parent:
            return self.store(node, f"{self.constant(known.forward)}({', '.join(args)})")
        return self.recorded_call(node, function, args)

    def recorded_call(self, node: Node, function: str, args: list[str]) -> str:
        slot = self.reserve(node, 2)
        self.emit(node, self.call_statement(node, function, args))
        return _local(slot)

    def call_statement(self, node: Node, function: str, args: list[str]) -> str:
        self.routine.calls[node] = None
        slot = node.slot
        return f"F[{slot + 1}] = t = call({function}, {_tuple(args)}, old[{slot + 1}]); {_target(slot)} = t[1]"

    def binary(self, node: tree.Binary) -> str:
        left = self.expression(node.left)
        if node.operator not in ("&&", "||"):
            forward = self.routine.library.value(node.operator, self.routine.unit).forward
            return self.store(node, f"{self.constant(forward)}({left}, {self.expression(node.right)})")
        result, goes_on = self.store(node, left), self.new_flag()
        self.emit(node.left, f"{goes_on} = {'' if node.operator == '&&' else 'not '}as_bool({left})")
        self.store_under(goes_on, node, lambda: self.expression(node.right))
        self.emit(node.right, f"as_bool({result})")
        return result

    def conditional(self, node: tree.If) -> str:
        condition, then, otherwise = self.expression(node.condition), self.new_flag(), self.new_flag()
        self.emit(node.condition, f"{then} = {condition} is TRUE")
        self.emit(node.condition, f"{otherwise} = {condition} is FALSE or not ({then} or as_bool({condition}))")
        self.reserve(node)
        self.store_under(then, node, lambda: self.expression(node.then))
        self.store_under(otherwise, node, lambda: self.expression(node.otherwise))
        return _local(node.slot)

    def case(self, node: tree.Case) -> str:
        subject = self.expression(node.subject)
        slot = self.reserve(node, 2)
        flags = [self.new_flag() for _ in node.branches]
        for index, (branch, flag) in enumerate(zip(node.branches, flags, strict=True)):
            test = " and ".join(self.tests(branch.pattern, subject)) or "True"
            self.emit(branch, f"{'elif' if index else 'if'} {test}: {flag} = True; F[{slot + 1}] = {index}")
        first = self.constant(node.branches[0].pattern)
        self.emit(node, f"else: mismatch({subject}, {first}, 'No branch of this case matches')")
        for branch, flag in zip(node.branches, flags, strict=True):
            self.store_under(flag, node, lambda branch=branch: self.branch(branch, subject))  # type: ignore[misc]
        return _local(slot)

    def branch(self, node: tree.Branch, subject: str) -> str:
        self.assign(node.pattern, subject)
        return self.expression(node.body)

    def definitions(self, node: tree.Group) -> None:
        for members in node.order:
            if members[0].is_recursive:
                bindings = [name.binding for definition in members for name in definition.pattern.names()]
                cycle = self.constant(tuple([binding.name for binding in reversed(bindings)]))
                for binding in bindings:
                    self.emit(node, f"{_target(self.reserve(binding))} = Box({cycle})")
            for definition in members:
                self.match_or_fail(definition.pattern, self.expression(definition.body), "This pattern does not match")

    def let(self, node: tree.Let) -> str:
        self.definitions(node)
        return self.store(node, self.expression(node.body))

    def record(self, node: tree.Record) -> str:
        self.definitions(node)
        fields = [
            f"{self.constant(name)}: {_local(binding.slot)}{'.value' * binding.is_recursive}"
            for name, binding in node.fields().items()
        ]
        return self.store(node, "{" + ", ".join(fields) + "}")

    def extend(self, node: tree.Extend) -> str:
        record, values = self.expression(node.record), self.expressions(node.values)
        fields = [f"{self.constant(name)}: {value}" for name, value in zip(node.names, values, strict=True)]
        return self.store(node, f"extend({record}, {{{', '.join(fields)}}})")

    def field(self, node: tree.Field) -> str:
        if node.library_name:
            return self.library_value(node, node.library_name)
        record, name = self.expression(node.record), self.constant(node.name)
        found = f"{record}[{name}] if type({record}) is dict and {name} in {record} else field({record}, {name})"
        result = self.store(node, found, self.reserve(node, 2))
        method = self.call_statement(node, result, [record])
        self.emit(node, f"if type({result}) is Closure and {result}.routine.takes_this: {method}")
        if node.name == "apply":
            apply_lens = self.constant(self.routine.library.value("applyLens", self.routine.unit))
            self.emit(node, f"elif is_lens({record}): {self.call_statement(node, apply_lens, [record])}")
        return result

    def environment(self, node: tree.Environment) -> str:
        pairs = [f"({self.constant(name.name)}, {self.variable(name.binding)})" for name in node.names if name.binding]
        return self.store(node, f"environment({', '.join(pairs)})")

    def attribute(self, node: tree.Attribute) -> str:
        name, value = self.constant(node.name.value), self.expression(node.value or node.name)
        return self.store(node, f"attribute({name}, {value})" if node.name.value == "style" else f"[{name}, {value}]")

    def element(self, node: tree.Element) -> str:
        tag = self.expression(node.tag)
        attributes = [
            f"*as_list({self.expression(part)})" if isinstance(part, tree.Hole) else self.expression(part)
            for part in node.attributes
        ]
        if any(isinstance(part, tree.Hole) for part in node.content) or _has_adjacent_texts(node.content):
            children = f"content({_tuple(self.expressions(node.content))})"
        else:
            parts = [
                self.constant(["TEXT", part.value]) if isinstance(part, tree.Text) else self.expression(part)
                for part in node.content
            ]
            children = f"[{', '.join(parts)}]"
        tag = f"as_string({tag})" if isinstance(node.tag, tree.Hole) else tag
        return self.store(node, f"[{tag}, [{', '.join(attributes)}], {children}]")

    def match_or_fail(self, pattern: tree.Pattern, value: str, what: str) -> None:
        if tests := self.tests(pattern, value):
            self.emit(pattern, f"if not ({' and '.join(tests)}): mismatch({value}, {self.constant(pattern)}, {what!r})")
        self.assign(pattern, value)

    def parts(self, pattern: tree.Pattern, value: str) -> list[tuple[tree.Pattern, str]]:
        """The patterns directly inside, each with the code for the value that it sees."""
        match pattern:
            case tree.ListPattern() | tree.TuplePattern():
                return [(part, f"{value}[{index}]") for index, part in enumerate(pattern.parts)]
            case tree.ConstructorPattern():
                return [(part, f"{value}.args[{index}]") for index, part in enumerate(pattern.parts)]
            case tree.ConsPattern():
                return [(pattern.parts[0], f"{value}[0]"), (pattern.parts[1], f"tail_of({value})")]
            case tree.RecordPattern():
                fields = zip(pattern.fields, pattern.parts, strict=True)
                return [(part, f"field({value}, {self.constant(name)})") for name, part in fields]
            case tree.AsPattern():
                return [(part, value) for part in pattern.parts]
        return []

    def tests(self, pattern: tree.Pattern, value: str) -> list[str]:
        own = []
        match pattern:
            case tree.LiteralPattern():
                own = [f"{value} == {self.constant(pattern.value)}"]
            case tree.ListPattern():
                own = [f"type({value}) in LISTS", f"len({value}) == {len(pattern.parts)}"]
            case tree.TuplePattern():
                own = [f"type({value}) is tuple", f"len({value}) == {len(pattern.parts)}"]
            case tree.ConsPattern():
                own = [f"type({value}) in LISTS", f"len({value})"]
            case tree.ConstructorPattern():
                is_named = f"{value}.name == {self.constant(pattern.name)}"
                own = [f"type({value}) is Con", is_named, f"len({value}.args) >= {len(pattern.parts)}"]
            case tree.RecordPattern():
                own = [f"fields_of({value}).keys() >= {self.constant(frozenset(pattern.fields))}"]
        return own + [test for part, code in self.parts(pattern, value) for test in self.tests(part, code)]

    def assign(self, pattern: tree.Pattern, value: str) -> None:
        if not isinstance(pattern, tree.NamePattern):
            for part, code in self.parts(pattern, value):
                self.assign(part, code)
        elif pattern.binding.is_recursive:
            self.emit(pattern, f"{_local(pattern.binding.slot)}.value = {value}")
        else:
            self.emit(pattern, f"{_target(self.reserve(pattern.binding))} = {value}")


def _has_adjacent_texts(parts: list[Node]) -> bool:
    return any(isinstance(a, tree.Text) and isinstance(b, tree.Text) for a, b in pairwise(parts))


_RULES: dict[type, Callable[[_Compiler, Any], str]] = {
    tree.Name: _Compiler.name,
    tree.Environment: _Compiler.environment,
    tree.Lambda: _Compiler.function,
    tree.Apply: _Compiler.apply,
    tree.Binary: _Compiler.binary,
    tree.If: _Compiler.conditional,
    tree.Case: _Compiler.case,
    tree.Let: _Compiler.let,
    tree.Record: _Compiler.record,
    tree.Extend: _Compiler.extend,
    tree.Field: _Compiler.field,
    tree.Attribute: _Compiler.attribute,
    tree.Element: _Compiler.element,
    tree.Parens: lambda self, node: self.expression(node.inner),
    tree.Hole: lambda self, node: self.expression(node.inner),
    tree.ListLiteral: lambda self, node: self.store(node, f"[{', '.join(self.expressions(node.items))}]"),
    tree.Tuple: lambda self, node: self.store(node, _tuple(self.expressions(node.items))),
    tree.LongString: lambda self, node: self.store(node, f"interpolate({', '.join(self.expressions(node.parts))})"),
}
