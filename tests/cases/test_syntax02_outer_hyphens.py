def test_hyphens_inside(world):
    assert world.zone("a-b--c.test").check("SYNTAX02").tags == {"NO_ENDING_HYPHENS"}


def test_hyphens_at_the_ends(world):
    run = world.zone("a-.-b.test").check("SYNTAX02")
    assert run.tags == {"INITIAL_HYPHEN", "TERMINAL_HYPHEN"}
    assert run.args("INITIAL_HYPHEN") == {"domain": "a-.-b.test", "label": "-b"}
    assert run.args("TERMINAL_HYPHEN") == {"domain": "a-.-b.test", "label": "a-"}


def test_file(world):
    run = world.zone("a-.test").check_file("SYNTAX02", "--offline")
    assert " SOA " in run.source("TERMINAL_HYPHEN")
