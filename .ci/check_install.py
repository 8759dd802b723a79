"""Install a wheel or a git URL in a clean environment outside the checkout, and use both commands.

python .ci/check_install.py WHEEL_OR_URL [PYTHON]
"""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.browser.driving import App, chromium, free_port, serving
from tests.paths import EXAMPLES, ROOT


def check(source: str, python: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        commands = folder / "venv" / "bin"
        subprocess.run([python, "-m", "venv", commands.parent], check=True)
        clean = ["env", "-u", "PYTHONPATH"]
        install = [*clean, commands / "pip", "install", "--quiet", "--no-compile", source]
        subprocess.run(install, check=True, cwd=folder)
        scenario = shutil.copy(EXAMPLES / "staircase-32.cover", folder)

        run = [*clean, commands / "cover-engine", "run", scenario, "--json", "--optimum"]
        result = json.loads(
            subprocess.run(run, check=True, cwd=folder, stdout=subprocess.PIPE).stdout
        )
        assert (result["cover"], result["optimum"]) == (["S15"], 1), result

        port, serve = free_port(), [*clean, commands / "cover-explorer", "--no-browser"]
        with serving(serve, port, cwd=folder), chromium() as browser:
            app = App(browser, f"http://localhost:{port}/")
            lessons = app.page.locator("optgroup[label=Lessons] option").count()
            assert lessons == len(list(ROOT.glob("assets/lessons/*.toml"))), lessons
            app.open(scenario)
            app.press("t")
            assert app.text(".cut") == "reset everything up to level 4"
            assert app.errors == [], app.errors
    print(f"{source} installs and runs")


if __name__ == "__main__":
    check(sys.argv[1], sys.argv[2] if len(sys.argv) > 2 else sys.executable)
