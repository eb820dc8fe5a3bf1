"""The confined process that renders templates: a line of JSON in, and a line of JSON out."""

import re
import traceback
from collections.abc import Iterable, Iterator, MutableMapping
from functools import partial
from typing import Any

from jinja2 import (
    BaseLoader,
    Environment,
    Template,
    TemplateNotFound,
    TemplateSyntaxError,
    pass_context,
)
from jinja2.ext import Extension
from jinja2.lexer import Token, TokenStream
from jinja2.runtime import Context
from jinja2.sandbox import SandboxedEnvironment

from zonegate.formats.jinja import deployers, marks
from zonegate.formats.jinja.compiling import Compiler, filters_in, stand_in_for
from zonegate.formats.jinja.unknowns import UnknownDecides, passing_unknowns, unknown_class
from zonegate.sources.worker import answer_all

_FILE = "template:"
_ONE_EXPRESSION = re.compile(r"\{\{((?:(?!\}\}).)*)\}\}", re.DOTALL).fullmatch


class _Needs(BaseException):
    """The template with this name has not been sent."""


class _Sent(BaseLoader):
    def __init__(self, texts: dict[str, str | None], compiler: Compiler) -> None:
        self._texts = texts
        self._compiler = compiler
        self.names = list(texts)

    def load(
        self, environment: Environment, name: str, globals: MutableMapping[str, Any] | None = None
    ) -> Template:
        if name not in self._texts:
            raise _Needs(name)
        if (text := self._texts[name]) is None:
            raise TemplateNotFound(name)
        text, file = deployers.split_header(text)[1], f"{_FILE}{self.names.index(name)}"
        code = self._compiler.code(environment, text, name, file)
        return Template.from_code(environment, code, {} if globals is None else globals)

    def header(self) -> dict[str, bool]:
        """The settings at the top of the first template."""
        return deployers.split_header(self._texts[self.names[0]] or "")[0]


class _Marking(Extension):
    def filter_stream(self, stream: TokenStream) -> Iterable[Token]:
        if not (stream.filename or "").startswith(_FILE):
            return stream
        return self._marked(stream, int(str(stream.filename).removeprefix(_FILE)))

    def _marked(self, stream: TokenStream, file: int) -> Iterator[Token]:
        for token in stream:
            if token.type == "variable_begin":
                yield Token(token.lineno, "data", marks.expression_from((file, token.lineno)))
            if token.type == "data":
                lines = (
                    re.sub(r"(?=\S)", marks.text_from((file, number)), line, count=1)
                    for number, line in enumerate(token.value.split("\n"), token.lineno)
                )
                token = Token(token.lineno, "data", "\n".join(lines))
            yield token
            if token.type == "variable_end":
                yield Token(token.lineno, "data", marks.end_of_expression())


class _NestedVariables(Context):
    """As in Ansible, a variable's value may refer to others."""

    environment: "_Environment"

    def resolve_or_missing(self, key: str) -> Any:
        value = super().resolve_or_missing(key)
        if value is not self.environment.globals.get(key):
            return value
        filled_in = self.environment.filled_in
        if key not in filled_in:
            filled_in[key] = self._filled_in(value)
        return filled_in[key]

    def _filled_in(self, value: Any) -> Any:
        if type(value) is dict:
            return {key: self._filled_in(each) for key, each in value.items()}
        if isinstance(value, list):
            return [self._filled_in(each) for each in value]
        if not isinstance(value, str) or "{{" not in value:
            return value
        stand_in_for(filters_in(self.environment.parse(value)), self.environment)
        if whole := _ONE_EXPRESSION(value):
            return self.environment.compile_expression(whole[1], undefined_to_none=False)()
        return self.environment.from_string(value).render()


class _Environment(SandboxedEnvironment):
    context_class = _NestedVariables

    def __init__(self, **settings: Any) -> None:
        # These two keep jinja2 from working out constants, and so from compiling in an unknown one.
        super().__init__(optimized=False, finalize=pass_context(lambda _, value: value), **settings)
        self.filled_in: dict[str, Any] = {}  # a loop looks its variables up in each turn


def _render(
    request: dict[str, Any], loader: _Sent, unknown: list[str], *extensions: type[Extension]
) -> str:
    environment = _Environment(
        loader=loader,
        undefined=unknown_class(unknown),
        extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols", *extensions],
        keep_trailing_newline=True,
        **{"trim_blocks": request["is_for_ansible"], **loader.header()},
    )
    del environment.filters["random"], environment.globals["lipsum"]  # each run must give the same
    for name, function in (environment.filters | deployers.FILTERS).items():
        is_for_unknowns = name in ("default", "d")
        environment.filters[name] = function if is_for_unknowns else passing_unknowns(function)
    variables = request["variables"]
    environment.globals |= deployers.standard_variables(variables, environment.undefined)
    environment.globals |= variables
    return environment.get_template(loader.names[0]).render()


def _answer(compiler: Compiler, request: dict[str, Any]) -> dict[str, Any]:
    loader = _Sent(request["texts"], compiler)
    unknown: list[str] = []
    try:
        text = _render(request, loader, unknown)
    except _Needs as needs:
        return {"needs": str(needs)}
    except Exception as error:
        return _failure(error)
    if len(text) > request["largest"] or text.count("\n") > request["most_lines"]:
        return {"place": [0, 1], "error": "it makes more text than the limit; shorten its loops"}
    # The marks could change what a filter does, so they go into a second rendering.
    try:
        places = list(marks.places(_render(request, loader, [], _Marking)))
    except (Exception, _Needs):
        places = []
    fits = len(places) == text.count("\n") + 1
    return {"text": text, "places": places if fits else [], "unknown": unknown}


def _failure(error: Exception) -> dict[str, Any]:
    frames = [(f.filename, f.lineno) for f in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, TemplateSyntaxError):
        frames.append((error.filename or "", error.lineno))
    places = [(int(f.removeprefix(_FILE)), line) for f, line in frames if f.startswith(_FILE)]
    place = places[-1] if places else (0, 1)
    if isinstance(error, UnknownDecides):
        return {"place": place, "decided_by": str(error)}
    if isinstance(error, TemplateNotFound):
        text = f"it needs {error.name!s:.200}, which is not in the repository; commit it"
    else:
        text = f"{type(error).__name__}: {str(error).rstrip('.'):.200}; mend it"
    return {"place": place, "error": text}


if __name__ == "__main__":
    answer_all(partial(_answer, Compiler()))
