"""The page's weight and waiting times in Chromium: python benchmarks/browser.py"""

import gzip
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import files
from measuring import megabytes, row, table
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).parent.parent
WATCH_PAUSES = """
window.longestPause = 0;
let last = performance.now();
setInterval(() => {
  window.longestPause = Math.max(window.longestPause, performance.now() - last);
  last = performance.now();
}, 10);
"""


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


def measure(page, title, path, start=None):
    start = start or time.perf_counter()
    page.evaluate("window.longestPause = 0")
    page.locator("#files").set_input_files(path)
    card = page.locator("article").first
    card.locator(".verdict").wait_for()
    verdict = time.perf_counter() - start
    card.get_by_text("Working...").first.wait_for(state="detached")
    whole, pause = time.perf_counter() - start, page.evaluate("window.longestPause")
    row(title, megabytes(path), f"{verdict:.1f} s", f"{whole:.1f} s", f"{pause:.0f} ms")


def main(folder):
    site = folder / "site"
    subprocess.run([sys.executable, "-m", "tools.build_page", site], cwd=ROOT, check=True)
    parts = [path.read_bytes() for path in site.rglob("*") if path.is_file()]
    print(f"{sum(len(gzip.compress(part)) for part in parts) / 1e6:.1f} MB with gzip")
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=site))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.set_default_timeout(120_000)
        page.add_init_script(WATCH_PAUSES)
        table("File", "Size", "Verdict", "All shown", "Longest pause of the page")
        start = time.perf_counter()
        page.goto(f"http://127.0.0.1:{server.server_port}/")
        measure(page, "The first, with the start", files.dense(folder / "a.s2p", 2, 201), start)
        measure(page, "The next", files.dense(folder / "b.s2p", 2, 202))
        measure(page, "4 ports", files.dense(folder / "c.s4p", 4, 37_000))
        measure(page, "An error on each of 8,000 lines", files.faulty(folder / "d.s4p", 2000))
        to_fix = files.dense(folder / "e.s4p", 4, 2000, end=",\n")
        measure(page, "8,000 lines to fix", to_fix)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
