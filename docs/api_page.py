"""The API reference as GitHub Markdown."""

import re
import textwrap

import griffe
from api_contents import CHAPTERS, Documented, constructor, exported, members, methods, parameters, public
from api_contents import sections as sections_of
from griffe import DocstringSectionKind as Kind
from griffe import ParameterKind

_INTRODUCTION = """\
# API reference

This page describes every public function and class. Import a name from `lcexact`, or from the module that its
heading names:

```python
from lcexact import NodeSet, interpolate
from lcexact.plotting import plot_nodes
```

The examples leave out most such imports. In them, `np` is NumPy, and `mpmath` is imported.
The number of the release is `lcexact.__version__`. For the commands, run `lcexact --help`.

`python docs/generate.py` writes this page from the docstrings, so make your changes there."""

_OPERATORS = {
    "__add__": "a + b",
    "__sub__": "a - b",
    "__mul__": "a * b",
    "__truediv__": "a / b",
    "__pow__": "a ** k",
    "__neg__": "-a",
    "__pos__": "+a",
    "__abs__": "abs(a)",
    "__eq__": "a == b",
    "__lt__": "a < b, a <= b, a > b, a >= b",
    "__contains__": "x in a",
    "__len__": "len(a)",
    "__iter__": "iter(a)",
    "__getitem__": "a[k]",
    "__bool__": "bool(a)",
    "__float__": "float(a)",
    "__complex__": "complex(a)",
    "__hash__": "hash(a)",
}
_INSTANCES = {
    "ChebyshevVariety": "variety",
    "CheckReport": "report",
    "ComplexCyclotomic": "number",
    "Convention": "layout",
    "Cyclotomic": "number",
    "FirstMap": "index",
    "GramMatrix": "gram",
    "Interpolant": "p",
    "LinearForm": "form",
    "LissajousCurve": "curve",
    "NodeSet": "nodes",
    "SecondMap": "index",
}
_LISTS = (Kind.parameters, Kind.other_parameters, Kind.returns, Kind.yields, Kind.raises, Kind.warns)
_MARKUP = re.compile(r"(``.+?``|`.+?`|(?<!\S)\*[a-z][a-z ]*[a-z]\*(?!\w)|docs/[\w-]+\.md)", re.DOTALL)
_LINE_LENGTH = 100


def page() -> str:
    """The whole text of docs/api.md."""
    blocks = [_INTRODUCTION, _contents()]
    for chapter in CHAPTERS:
        blocks += [f"## {chapter.title}", chapter.introduction]
        for name in chapter.names.split():
            blocks += _entry(name, public()[name])
    return "\n\n".join(blocks) + "\n"


def anchor(heading: str) -> str:
    """The name that GitHub gives to a heading, for links."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def _heading(name: str) -> str:
    return f"class {name}" if public()[name].is_class else name


def _link(name: str, text: str) -> str:
    return f"[`{text}`](#{anchor(_heading(name))})"


def _contents() -> str:
    rows = ["| topic | functions and classes |", "|---|---|"]
    for chapter in CHAPTERS:
        links = ", ".join(_link(name, name) for name in chapter.names.split())
        rows.append(f"| [{chapter.title}](#{anchor(chapter.title)}) | {links} |")
    return "\n".join(rows)


def _entry(name: str, thing: Documented) -> list[str]:
    blocks = [f"### {_heading(name)}"]
    if isinstance(thing, griffe.Function):
        return [*blocks, _signature(thing.name, thing), *_docstring(thing), *_examples(thing)]
    if function := constructor(thing):
        blocks.append(_signature(name, function))
    blocks += _docstring(thing)
    if name not in exported():
        blocks.append("lcexact returns objects of this class. You do not import it or call it.")
    blocks += _attributes(thing) + _operators(thing) + _examples(thing)
    for method_name, method in methods(thing).items():
        blocks += [f"#### {name}.{_escaped(method_name)}", _signature(_call(name, method), method)]
        blocks += _docstring(method) + _examples(method)
    return blocks


def _call(class_name: str, method: griffe.Function) -> str:
    """How a call of the method begins: on the class, or on an object such as nodes."""
    if method.labels & {"classmethod", "staticmethod"}:
        return f"{class_name}.{method.name}"
    instance = _INSTANCES.get(class_name, class_name.lower())
    return instance if method.name == "__call__" else f"{instance}.{method.name}"


def _signature(call: str, function: griffe.Function) -> str:
    """The parameters with their defaults. The docstring gives their types in words."""
    parts: list[str] = []
    for parameter in parameters(function):
        if parameter.kind is ParameterKind.keyword_only and not any(part[0] == "*" for part in parts):
            parts.append("*")
        if parameter.kind is ParameterKind.var_positional:
            parts.append(f"*{parameter.name}")
        elif parameter.kind is ParameterKind.var_keyword:
            parts.append(f"**{parameter.name}")
        elif parameter.default is None:
            parts.append(parameter.name)
        else:
            parts.append(f"{parameter.name}={_default(parameter, function)}")
    lines = textwrap.fill(
        f"{call}({', '.join(parts)})", _LINE_LENGTH, subsequent_indent=" " * (len(call) + 1)
    )
    return f"```python\n{lines}\n```"


def _default(parameter: griffe.Parameter, function: griffe.Function) -> str:
    """The default as the source writes it. An internal constant is replaced by its value."""
    default = parameter.default
    is_name = isinstance(default, griffe.ExprName | griffe.ExprAttribute)
    path = getattr(default, "canonical_path", "")
    if is_name and path.startswith("lcexact."):
        return str(function.modules_collection[path].value)
    return str(default)


def _docstring(thing: griffe.Object) -> list[str]:
    """All sections but the attributes and the examples."""
    blocks = []
    for section in sections_of(thing):
        if section.kind is Kind.text:
            blocks.append(_prose(section.value))
        elif section.kind in _LISTS:
            items = [_item(getattr(x, "name", ""), x.annotation, x.description) for x in section.value]
            blocks += [f"**{section.kind.value.capitalize()}**", "\n".join(items)]
        elif section.kind is Kind.admonition:
            blocks += [f"**{section.title}**", _prose(section.value.description)]
        elif section.kind not in (Kind.attributes, Kind.examples):
            raise ValueError(f"{thing.path}: the reference cannot show the section {section.kind.value!r}")
    return blocks


def _examples(thing: griffe.Object | griffe.Alias) -> list[str]:
    blocks = []
    for section in sections_of(thing):
        if section.kind is Kind.examples:
            for kind, text in section.value:
                blocks.append(f"```pycon\n{text.strip()}\n```" if kind is Kind.examples else _prose(text))
    if not blocks:
        return []
    return ["**Example**", *blocks]


def _attributes(cls: griffe.Class) -> list[str]:
    """One list of the stored attributes and the properties, since users read both in the same way."""
    items: dict[str, str] = {}
    for section in sections_of(cls):
        if section.kind is Kind.attributes:
            items |= {x.name: _item(x.name, x.annotation, x.description) for x in section.value}
    for name, member in members(cls).items():
        if member.is_attribute and member.docstring:
            items[name] = _property(name, member)
    if not items:
        return []
    return ["**Attributes**", "\n".join(items.values())]


def _property(name: str, member: griffe.Object | griffe.Alias) -> str:
    """A property's docstring, as one item of a list."""
    kind, sentences = None, []
    for section in sections_of(member):
        if section.kind is Kind.text:
            sentences.append(section.value)
        elif section.kind is Kind.returns:
            kind = section.value[0].annotation
            sentences += [result.description for result in section.value]
        elif section.kind is Kind.raises:
            for error in section.value:
                sentences.append(f"Raises `{error.annotation}` {re.sub('^If', 'if', error.description)}")
    item = _item(name, kind, " ".join(sentence.strip() for sentence in sentences))
    return "\n\n".join([item, *(textwrap.indent(block, "  ") for block in _examples(member)[1:])])


def _operators(cls: griffe.Class) -> list[str]:
    """Operators with a docstring get an item each. The others share one."""
    items, others = [], []
    for name, usage in _OPERATORS.items():
        if name not in cls.all_members:
            continue
        if cls.all_members[name].docstring:
            items.append(_property(usage, cls.all_members[name]))
        else:
            others.append(f"`{usage}`")
    if others:
        items.insert(0, "- " + ", ".join(others))
    if not items:
        return []
    return ["**Operators** on an object `a`", "\n".join(items)]


def _item(name: str, kind: object, description: str) -> str:
    """An item of a list. A result or an error has a type but no name."""
    type_text = _type(str(kind)) if kind else ""
    if name and type_text:
        head = f"`{name}` ({type_text})"
    elif name:
        head = f"`{name}`"
    else:
        head = type_text
    return f"- {head}: " + textwrap.indent(_prose(description.strip()), "  ").lstrip()


def _type(text: str) -> str:
    """A type in words, with links to lcexact's classes."""

    def linked(word: re.Match[str]) -> str:
        return _link(word[0], word[0]) if word[0] in public() else word[0]

    return re.sub(r"(?<![\w.`])[A-Z]\w+", linked, _escaped(text))


def _prose(text: str) -> str:
    """Docstring text as Markdown. Indented paragraphs and code stay as they are, and names become links."""
    paragraphs = []
    for paragraph in text.split("\n\n"):
        if paragraph.startswith(">>>"):
            paragraphs.append(f"```pycon\n{paragraph}\n```")
        elif paragraph.startswith("    "):
            paragraphs.append(paragraph)
        else:
            paragraphs.append("".join(map(_inline, _MARKUP.split(paragraph))))
    return "\n\n".join(paragraphs)


def _inline(piece: str) -> str:
    """A piece of a paragraph: code, an emphasised term, the name of a page, or plain text."""
    if not _MARKUP.fullmatch(piece):
        return _escaped(piece)
    if piece.startswith("`"):
        return _code(piece)
    if piece.startswith("docs/"):
        return f"[{piece}]({piece.removeprefix('docs/')})"
    return piece


def _code(quoted: str) -> str:
    code = quoted.strip("`")
    for name in (code, code.removeprefix("lcexact.")):
        if name in public() and not quoted.startswith("``"):
            return _link(name, code)
    return f"`{code}`"


def _escaped(text: str) -> str:
    """Keep Markdown from reading a formula as markup. An underscore inside a word, as in m_j, is safe."""
    return re.sub(r"(?m)[*$~\\]|<(?=[A-Za-z/])|^[>+#]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", text)
