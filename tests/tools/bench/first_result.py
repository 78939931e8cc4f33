"""The time from a first click on "Run" to its result, over loopback. It fails past the bar."""

import shutil
import statistics
import sys
import time

from playwright.sync_api import sync_playwright
from tests.places import SITE
from tests.site.server import serving

PAGE, BAR, REPEATS = "results/theorem-2-1.html", 15, 3


def first_result(browser, address):
    """Each visit has a context of its own, so that nothing is cached."""
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(address + PAGE)
        start = time.perf_counter()
        page.get_by_role("button", name="Run", exact=True).first.click()
        page.locator(".live-output math").first.wait_for(timeout=120_000)
        return time.perf_counter() - start


if __name__ == "__main__":
    program = shutil.which("chromium")
    if not (program and (SITE / "_static/live").exists()):
        sys.exit("This needs chromium on PATH, and the site from `python noxfile.py -s live`.")
    with serving(SITE) as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=["--disable-quic"])
        seconds = statistics.median(first_result(browser, address) for _ in range(REPEATS))
    verdict = "ok" if seconds < BAR else "MISSED"
    print(f"{'first result of a live cell':<44} {seconds:8.1f} s  {verdict:<7} (bar {BAR} s)")
    sys.exit(seconds >= BAR)
