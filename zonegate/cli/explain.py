"""zonegate explain: the manual page of a case or a tag."""

import argparse

from zonegate.cases import catalog
from zonegate.model.errors import BadInput, unknown
from zonegate.model.groups import group
from zonegate.report.manual import case_page, tag_paragraph
from zonegate.verdict.waivers import EXPIRED, UNUSED


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("words", nargs="+", metavar="CASE|TAG")


def run(args: argparse.Namespace) -> int:
    print("\n\n".join(page for word in args.words for page in _pages(word.upper())))
    return 0


def _pages(word: str) -> list[str]:
    of_waivers = {tag.name: tag for tag in (EXPIRED, UNUSED)}
    if word in of_waivers:
        return [tag_paragraph(of_waivers[word])]
    if word in catalog.case_spellings():
        return [case_page(case) for case in catalog.cases_named(word)]
    if word not in catalog.tag_spellings():
        known = [*catalog.case_spellings(), *catalog.tag_spellings(), *of_waivers]
        raise BadInput(unknown("case or tag", word, known, catalog.LIST_THEM))
    cases = [(catalog.cases_named(case)[0], tag) for case, tag in catalog.tags_named(word)]
    by_tag = group((case.tags[tag], case) for case, tag in cases)
    return [tag_paragraph(tag, giving) for tag, giving in by_tag.items()]
