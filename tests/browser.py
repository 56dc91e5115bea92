"""Save a screenshot of a demo sample, as one viewer sees it.

    pip install -e ".[browser]"
    python tests/browser.py phone.png --viewer "Wizard player" --width 390
    python tests/browser.py round.png --press Resolve

It drives an installed Chromium, which is kept from reaching anything but the demo on loopback.
For a longer walk, import `demo_page` and `press`.
"""

import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager

import click
from playwright.sync_api import Page, sync_playwright

LOOPBACK_ONLY = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-domain-reliability",
    "--disable-sync",
    "--no-pings",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


@contextmanager
def running_demo(sample: str) -> Iterator[str]:
    """Start `roundkeeper demo`, and give its address."""
    command = [sys.executable, "-m", "bot", "demo", "--no-browser", "--sample", sample]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as demo:
        try:
            address = re.search(r"http://127\.0\.0\.1:\S+", demo.stdout.readline())
            if not address:
                raise click.ClickException("The demo did not start.")
            yield address[0]
        finally:
            demo.terminate()
            demo.communicate()


@contextmanager
def demo_page(sample: str, width: int, height: int, chromium: str | None = None) -> Iterator[Page]:
    chromium = chromium or shutil.which("chromium") or shutil.which("google-chrome")
    if not chromium:
        raise click.ClickException("There is no Chromium on PATH. Name one with --chromium.")
    with running_demo(sample) as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=LOOPBACK_ONLY)
        page = browser.new_page(viewport={"width": width, "height": height})
        page.goto(address)
        wait_until_ready(page)
        yield page
        browser.close()


def wait_until_ready(page: Page) -> None:
    page.wait_for_function("() => window.simcordPreview?.ready")


def view_as(page: Page, viewer: str) -> None:
    viewers = page.locator("#viewer-picker option").all_text_contents()
    if viewer not in viewers:
        raise click.ClickException(f"The viewers are: {', '.join(viewers)}.")
    if viewer != page.locator("#viewer-picker option:checked").text_content():
        with page.expect_response("**/api/action"):
            page.select_option("#viewer-picker", label=viewer)
        wait_until_ready(page)


def press(page: Page, label: str) -> None:
    """Press the latest button with this label, in the channel or in an open form."""
    with page.expect_response("**/api/action"):
        page.locator("#preview-app").get_by_role("button", name=label, exact=True).last.click()
    wait_until_ready(page)


@click.command()
@click.argument("picture", type=click.Path(dir_okay=False))
@click.option("--sample", default="chaos", show_default=True)
@click.option("--viewer", default="GM", show_default=True)
@click.option("--width", default=390, show_default=True)
@click.option("--height", default=844, show_default=True)
@click.option("--press", "labels", multiple=True, help="A button for the GM to press first. May be repeated.")
@click.option("--chromium", help="The browser's executable, if it is not on PATH.")
def main(picture, sample, viewer, width, height, labels, chromium):
    """Save a screenshot of a demo sample as PICTURE."""
    with demo_page(sample, width, height, chromium) as page:
        for label in labels:
            press(page, label)
        view_as(page, viewer)
        page.locator("#channel-timeline").evaluate("timeline => timeline.scrollTo(0, timeline.scrollHeight)")
        page.screenshot(path=picture)


if __name__ == "__main__":
    main()
