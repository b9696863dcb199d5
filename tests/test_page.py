"""The page, in headless Chromium, served by a plain web server from below its root."""

import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from importlib.util import find_spec

import pytest

import touchstone_lark as tl
from tests.support import ROOT, SUITE, needs
from tools.build_page import build

pytestmark = [
    needs(
        "chromium",
        shutil.which("chromium") and shutil.which("npm") and find_spec("playwright"),
        "Chromium, npm and the browser extra",
    ),
]
DROP = """([name, bytes]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
  const drop = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
  document.body.dispatchEvent(drop);
}"""


class Quiet(SimpleHTTPRequestHandler):
    def guess_type(self, path):
        return (
            "application/octet-stream"
            if path.endswith((".wasm", ".mjs"))
            else super().guess_type(path)
        )

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    root = tmp_path_factory.mktemp("served")
    build(root / "some" / "path")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=root)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/some/path/"
        server.shutdown()


@pytest.fixture(scope="module")
def page(address):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        context, asked, errors = browser.new_context(), [], []
        context.set_default_timeout(60_000)
        context.on("request", lambda request: asked.append(request.url))
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(address)
        page.asked, page.errors = asked, errors
        yield page
        browser.close()


@pytest.fixture(autouse=True)
def nothing_leaves(page, address):
    yield
    assert any(url.endswith(".wasm") for url in page.asked)
    assert [url for url in page.asked if not url.startswith((address, "blob:", "data:"))] == []
    assert page.errors == []


def newest(page):
    card = page.locator("article").first
    card.locator(".verdict, .problem").first.wait_for()
    return card


def dropped(page, name, content):
    page.evaluate(DROP, [name, list(content)])
    return newest(page)


def downloaded(page, link):
    with page.expect_download() as waiting:
        link.click()
    return waiting.value.path().read_bytes()


def test_a_file_that_is_dropped_while_the_page_starts(page):
    card = dropped(page, "bad-number.s1p", (SUITE / "invalid/bad-number.s1p").read_bytes())
    assert "'0.4O' is not a number" in card.inner_text()
    assert tl.RULES["bad-number"].explanation in card.inner_text()
    assert card.locator(".finding mark").inner_text() == "0.4O"


def test_the_fix_has_the_bytes_of_the_command(page, run, tmp_path):
    (path := tmp_path / "a.s1p").write_bytes(b"! \xd2\xe5\r\n# GHz S RI R50\r\n1;0,5;0\r\n")
    page.locator("#files").set_input_files(path)
    card = newest(page)
    fixed = downloaded(page, card.get_by_role("link", name="a-fixed.s1p"))
    assert "+1 0.5 0" in card.locator("ins").last.inner_text()
    run("check", "--fix", path)
    assert fixed == path.read_bytes() != b""


def test_the_summary_the_plots_a_conversion_and_the_tree(page, run):
    page.get_by_role("button", name="A board").press("Enter")
    card = page.locator("article", has_text="board.s4p")
    card.locator("path.curve").first.wait_for()
    assert "201 points" in card.locator("dl").inner_text()
    card.get_by_label("Plot").select_option("smith")
    card.get_by_role("img", name="Smith chart").wait_for()
    card.locator("summary", has_text="Convert").press("Enter")
    for kind in ("2.0", "1.0"):
        card.get_by_role("combobox", name="To").select_option(kind)
        card.get_by_role("button", name="Convert").press("Enter")
        wanted = run(
            "convert", ROOT / "examples/board.s4p", "-", "--format", "RI", "--version", kind
        )
        assert downloaded(page, card.get_by_role("link")) == wanted.stdout_bytes
    card.get_by_role("combobox", name="To").select_option("csv")
    card.get_by_role("button", name="Convert").click()
    assert downloaded(page, card.get_by_role("link")).startswith(b"frequency_hz,S11_re,")
    card.locator("summary", has_text="Syntax tree").click()
    nodes = card.get_by_role("listbox", name="Nodes")
    nodes.select_option(label=nodes.locator("option", has_text="Resistance").text_content())
    assert card.locator(".tree mark").inner_text() == "R 50"


def test_a_pasted_table_whose_columns_are_then_stated(page):
    page.get_by_text("Or paste text").click()
    page.locator("#pasted").fill("freq,S11 dB,S11 deg\n2,-20,90\n")
    page.get_by_role("button", name="Check the text").click()
    card = newest(page)
    assert "table-titles" in card.inner_text()
    card.get_by_label("Say what columns hold").fill("MHz")
    card.get_by_label("Say what columns hold").press("Enter")
    card.get_by_text("write NUMBER=TITLE").wait_for()
    card.get_by_label("Say what columns hold").fill("1=MHz")
    card.get_by_label("Say what columns hold").press("Enter")
    card.get_by_text("1 point, 2 MHz").wait_for()


def test_text_stays_text_and_bad_files_stop_nothing(page, tmp_path):
    markup = "<img src=x onerror=alert(1)>"
    with (tmp_path / "huge.s2p").open("wb") as huge:
        huge.truncate(51 * 10**6)
    (tmp_path / "binary.s2p").write_bytes(bytes(range(256)))
    (tmp_path / "names.s1p").write_text(f"{markup}\n! Port[1] = {markup}\n# RI\n1 0.5 0\n")
    paths = [tmp_path / name for name in ("huge.s2p", "binary.s2p", "names.s1p")]
    page.locator("#files").set_input_files([*paths, SUITE / "icm/valid/stub.icm"])
    huge, binary, names, model = (page.locator("article").nth(place) for place in range(4))
    names.locator("path.curve").wait_for(state="attached")
    model.locator("dd").first.wait_for()
    assert 'touchstone-lark check "huge.s2p"' in huge.inner_text()
    assert "binary-content" in binary.inner_text()
    assert markup in names.locator("dl").inner_text()
    assert page.locator("main img").count() == 0


def test_the_policy_holds_the_worker_too(page):
    """Another port of this computer stands for any other host."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Quiet) as other:
        threading.Thread(target=other.serve_forever, daemon=True).start()
        attempt = "url => fetch(url, { mode: 'no-cors' }).then(() => 'sent', () => 'blocked')"
        url, before = f"http://127.0.0.1:{other.server_port}/", len(page.asked)
        results = [place.evaluate(attempt, url) for place in (page, *page.workers)]
        other.shutdown()
    del page.asked[before:]
    assert results == ["blocked", "blocked"]
