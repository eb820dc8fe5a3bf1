"""argparse, with errors in zonegate's own manner."""

import argparse
from collections.abc import Callable
from typing import Any, NoReturn, TypeVar

from zonegate.model.errors import BadInput

T = TypeVar("T")


class Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # An abbreviation would stop working when a later release adds a flag.
        super().__init__(**options, allow_abbrev=False)

    def error(self, message: str) -> NoReturn:
        raise BadInput(f"{message} (see `{self.prog} --help`)")


def argument(parse: Callable[[str], T]) -> Callable[[str], T]:
    """A `type` for argparse that keeps the parser's own words."""

    def convert(text: str) -> T:
        try:
            return parse(text)
        except ValueError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return convert
