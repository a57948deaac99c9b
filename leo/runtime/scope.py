"""Finds what each name means, what each function captures, and which expressions are constant."""

from collections.abc import Callable, Collection, Iterable
from itertools import islice

from leo.runtime import html
from leo.runtime.ordering import is_recursive, run_order
from leo.runtime.routine import MOST_HINTED, Library, Routine
from leo.syntax import tree
from leo.syntax.tree import VARIES, Binding, Node
from leo.syntax.units import Unit
from leo.values import Con, Value

EVERY_EARLIER_NAME = "__CurrentEnv__"


def resolve(
    unit: Unit,
    body: Node,
    library: Library,
    is_own: Callable[[str], bool] = lambda _: False,
    own_names: Collection[str] = (),
    earlier_names: Callable[[], Iterable[str]] = tuple,
) -> Routine:
    """`is_own` tells whether a name, seen from this unit, is one of the file's definitions."""
    resolver = _Resolver(Routine(unit, body, library, None), is_own, own_names, earlier_names)
    resolver.visit(body)
    return resolver.routine


def is_function(pattern: tree.Pattern | None, body: Node | None) -> bool:
    return isinstance(pattern, tree.NamePattern) and body is not None and isinstance(tree.bare(body), tree.Lambda)


class _Resolver:
    def __init__(
        self,
        routine: Routine,
        is_own: Callable[[str], bool],
        own_names: Collection[str],
        earlier_names: Callable[[], Iterable[str]],
    ) -> None:
        self.routine = self.top = routine
        self.library = routine.library
        self.is_own, self.own_names, self.earlier_names = is_own, own_names, earlier_names
        self.scope: dict[str, Binding | None] = {}
        self.free: dict[str, Binding] = {}
        self.used: list[Binding] = []
        # Definitions that come later than the one being resolved, or are that one.
        self.pending: set[Binding] = set()

    def visit(self, node: Node) -> None:
        if node.constant is not VARIES:
            return
        if special := _SPECIAL.get(type(node)):
            special(self, node)
        else:
            for child in node.children():
                self.visit(child)
        if fold := _FOLDS.get(type(node)):
            node.constant = fold(node)

    def lookup(self, name: str) -> Binding | None:
        if binding := self.scope.get(name):
            return binding
        if name not in self.top.assumed:
            self.top.assumed[name] = self.is_own(name)
        return self.free.setdefault(name, Binding(name)) if self.top.assumed[name] else None

    def name(self, node: tree.Name) -> None:
        node.binding = binding = self.lookup(node.name)
        if binding:
            binding.uses.append(node)
            self.used.append(binding)
            routine: Routine | None = self.routine
            while routine and routine is not binding.owner and binding not in routine.captures:
                routine.captures[binding] = len(routine.captures)
                routine = routine.parent
        elif self.library.has(node.name):
            node.in_library = True
        elif node.name[0].isupper():
            node.constant = Con(node.name)
        else:
            self.unknown(node)

    def unknown(self, node: tree.Name) -> None:
        self.top.assumed[EVERY_EARLIER_NAME] = True  # Its hint depends on all the others.
        local = [name for name, bound in islice(reversed(self.scope.items()), MOST_HINTED) if bound]
        self.routine.unknown[node] = (local, self.own_names)

    def environment(self, node: tree.Environment) -> None:
        self.top.assumed[EVERY_EARLIER_NAME] = True
        local = [name for name, binding in self.scope.items() if binding and " " not in name]
        for name in dict.fromkeys([*reversed(local), *self.earlier_names()]):
            if self.scope.get(name) not in self.pending:
                node.names.append(tree.Name(node.start, node.end, name))
                self.name(node.names[-1])

    def field(self, node: tree.Field) -> None:
        self.visit(node.record)
        record = node.record
        if isinstance(record, tree.Name) and record.in_library and self.library.is_module(record.name):
            node.library_name = f"{record.name}.{node.name}"
        elif isinstance(record, tree.Name) and type(record.constant) is Con and node.name != "args":
            record.constant = VARIES
            self.unknown(record)

    def apply(self, node: tree.Apply) -> None:
        for child in node.children():
            self.visit(child)
        function = node.function
        if isinstance(function, tree.Name) and function.in_library and function.name[0].isupper():
            # A module takes no arguments, so `Set 3` is a constructor.
            function.in_library, function.constant = False, Con(function.name)

    def within(self, patterns: Iterable[tree.Pattern], body: Node) -> None:
        names = [name for pattern in patterns for name in pattern.names()]
        outer = {name.name: self.scope.get(name.name) for name in names}
        for name in names:
            name.binding.owner = self.routine
            self.scope[name.name] = name.binding
        self.visit(body)
        self.scope.update(outer)

    def function(self, node: tree.Lambda) -> None:
        outer = self.routine
        node.routine = self.routine = Routine(outer.unit, node, self.library, outer)
        self.within(node.params, node.body)
        self.routine = outer

    def branch(self, node: tree.Branch) -> None:
        self.within([node.pattern], node.body)

    def group(self, node: tree.Group) -> None:
        defined = [[name.binding for name in definition.pattern.names()] for definition in node.definitions]
        index_of = {binding: index for index, bindings in enumerate(defined) for binding in bindings}
        outer = {binding.name: self.scope.get(binding.name) for binding in index_of}
        for binding in reversed(index_of):
            binding.owner = self.routine
            self.scope[binding.name] = binding
        self.pending.update(index_of)
        functions = [is_function(definition.pattern, definition.body) for definition in node.definitions]
        needs = []
        for definition, bindings, recurses in zip(node.definitions, defined, functions, strict=True):
            for binding in bindings:
                if recurses:
                    self.scope[binding.name] = binding
                elif self.scope[binding.name] in self.pending:
                    self.see_outer(binding, outer[binding.name])
            first_use = len(self.used)
            self.visit(definition.body)
            needs.append([index_of[binding] for binding in self.used[first_use:] if binding in index_of])
            self.scope.update({binding.name: binding for binding in bindings})
            self.pending.difference_update(bindings)
        for members in run_order(needs, functions):
            node.order.append([node.definitions[index] for index in members])
            for definition in node.order[-1] if is_recursive(members, needs) else ():
                definition.is_recursive = True
                for binding in definition.pattern.bindings:
                    binding.is_recursive = True
        if isinstance(node, tree.Let):
            self.visit(node.body)
        self.scope.update(outer)

    def see_outer(self, binding: Binding, outer: Binding | None) -> None:
        """A value that names itself means the outer one. If there is none, it can only mean itself."""
        self.scope[binding.name] = outer
        if not self.lookup(binding.name) and not self.library.has(binding.name) and not binding.name[:1].isupper():
            self.scope[binding.name] = binding


def _constants(nodes: Iterable[Node]) -> Value:
    values = [node.constant for node in nodes]
    return VARIES if any(value is VARIES for value in values) else values


def _fold_tuple(node: tree.Tuple) -> Value:
    values = _constants(node.items)
    return values if values is VARIES else tuple(values)


def _fold_record(node: tree.Record) -> Value:
    record = {}
    for definition in node.definitions:
        if definition.body.constant is VARIES or not isinstance(definition.pattern, tree.NamePattern):
            return VARIES
        if not definition.is_private:
            record[definition.pattern.name] = definition.body.constant
    return record


def _fold_constructor(node: tree.Apply) -> Value:
    constructor, args = node.function.constant, _constants(node.args)
    if type(constructor) is not Con or args is VARIES:
        return VARIES
    return Con(constructor.name, (*constructor.args, *args))


def _fold_attribute(node: tree.Attribute) -> Value:
    value = node.value.constant if node.value else ""
    return value if value is VARIES else html.attribute(node.name.value, value)


def _fold_element(node: tree.Element) -> Value:
    if any(isinstance(part, tree.Hole) for part in node.children()):
        return VARIES
    attributes, content = _constants(node.attributes), _constants(node.content)
    if attributes is VARIES or content is VARIES:
        return VARIES
    return [node.tag.constant, attributes, html.content(content)]


_SPECIAL: dict[type, Callable[[_Resolver, Value], None]] = {
    tree.Name: _Resolver.name,
    tree.Environment: _Resolver.environment,
    tree.Field: _Resolver.field,
    tree.Apply: _Resolver.apply,
    tree.Lambda: _Resolver.function,
    tree.Branch: _Resolver.branch,
    tree.Let: _Resolver.group,
    tree.Record: _Resolver.group,
}
_FOLDS: dict[type, Callable[[Value], Value]] = {
    tree.Parens: lambda node: node.inner.constant,
    tree.ListLiteral: lambda node: _constants(node.items),
    tree.LongString: lambda node: node.parts[0].constant if len(node.parts) == 1 else VARIES,
    tree.Comment: lambda node: ["COMMENT", node.text.value],
    tree.Tuple: _fold_tuple,
    tree.Record: _fold_record,
    tree.Apply: _fold_constructor,
    tree.Attribute: _fold_attribute,
    tree.Element: _fold_element,
}
