"""The reports as Chromium lays them out, wide and narrow."""

import json
import os
import re
import shutil
import subprocess
import threading
from functools import partial
from html import unescape
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote, urlencode

import pytest
from report_samples import mixed_records, mixed_run

from verifier.report.paper import write_report
from verifier.report.sweep import write_sweep_report

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
COMMITTED = Path(__file__).parents[2] / "certificates"
FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
BROKEN_PAGE = """<!DOCTYPE html><meta charset="utf-8"><p style="width: 2000px">$x_{1}$
<img src="picture.png"><a href="#nowhere">a</a><a href="absent.json">b</a><script></script>"""


def lay_out(root, pages):
    """What layout_probe.html measures on each page under `root`, at each width."""
    shutil.copy(Path(__file__).with_name("layout_probe.html"), root)
    handler = partial(SimpleHTTPRequestHandler, directory=root)
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    flags = [*FLAGS, f"--user-data-dir={root / 'profile'}", *["--no-sandbox"] * as_root]
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        query = urlencode([("page", page) for page in pages])
        address = f"http://127.0.0.1:{server.server_port}/layout_probe.html?{query}"
        try:
            done = subprocess.run(
                [CHROMIUM, *flags, "--dump-dom", address], capture_output=True, timeout=300
            )
        finally:
            server.shutdown()
    measured = re.search(r'<pre id="measured">(.+?)</pre>', done.stdout.decode(), re.S)
    assert measured, done.stderr.decode(errors="replace")
    return json.loads(unescape(measured[1]))


def faults(root, seen):
    folder = (root / seen["page"]).parent
    lists = "escaping", "fetched", "rawLatex", "clippedLabels", "deadAnchors"
    found = {name: seen[name] for name in (*lists, "overflow", "scripts", "unpainted")} | {
        "deadFiles": [name for name in seen["files"] if not (folder / unquote(name)).exists()],
        "notTypeset": not seen["stacked"] or not all(seen["stacked"]),
        "picturesHidden": len(seen["pictures"]) < 4 or min(seen["pictures"]) < 100,
        "labelsTooSmall": seen["smallestLabel"] < 8,
    }
    return {name: fault for name, fault in found.items() if fault}


@pytest.mark.skipif(not CHROMIUM, reason="chromium is not on PATH, so no layout was checked")
def test_layout(tmp_path):
    # One test, because starting the browser is most of the cost.
    write_report(mixed_run(), tmp_path / "run")
    for name in (name for claim in mixed_run().claims for name in claim.certificates):
        (tmp_path / "run" / name).touch()
    write_sweep_report(mixed_records(), tmp_path / "sweep")
    (tmp_path / "broken.html").write_text(BROKEN_PAGE)
    pages = ["broken.html", "run/report.html", "sweep/report.html"]
    for name in "paper", "atlas":
        if (COMMITTED / name / "report.html").exists():
            shutil.copytree(COMMITTED / name, tmp_path / name)
            pages.append(f"{name}/report.html")

    layouts = {(seen["page"], seen["width"]): seen for seen in lay_out(tmp_path, pages)}
    assert set(layouts) == {(page, width) for page in pages for width in (1280, 375)}
    for (page, width), seen in layouts.items():
        if page == "broken.html":
            assert set(faults(tmp_path, seen)) >= {
                *("overflow", "fetched", "rawLatex", "deadAnchors", "deadFiles", "scripts"),
                *("notTypeset", "picturesHidden"),
            }
        else:
            assert faults(tmp_path, seen) == {}, (page, width)
            assert width == 375 or seen["summaryEnd"] <= 800, page
