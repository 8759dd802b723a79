"""Open shows how a data file is read, and lets the user choose its layout and its columns."""

from playwright.sync_api import expect

CALLS = "who,note,whom,at\nann,<b>x</b>,bob,90\nbob,y,cy,0\n"


def test_a_layout_and_columns_are_chosen_before_a_file_opens(app):
    page = app.page
    updates, opener = page.locator(".previewed li"), page.locator(".dialog .primary")

    def choose(name, text):
        app.press("o")
        file = {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
        page.set_input_files("input[type=file]", file)
        page.wait_for_selector(".preview-dialog")

    def open_it():
        opener.click()
        page.wait_for_selector(".dialog", state="detached")
        app.settle()

    choose("lines.dat", "1 2 6\n2 3 4\n1 4\n5\n")
    assert opener.is_disabled()
    assert "4 updates and 6 sets" in app.text(".fitting button")
    page.click(".fitting button >> nth=1")
    expect(updates.first).to_have_text("+ element 1, in sets 1, 3", timeout=45_000)
    open_it()
    assert app.text(".reading").startswith("A set a line")

    app.click("Read as…")
    page.select_option(".layout select", "element-lines")
    expect(updates.first).to_have_text("+ element 1, in sets 1, 2, 6", timeout=45_000)
    app.press("Escape")
    assert app.text(".reading").startswith("A set a line")

    choose("calls.csv", CALLS)
    assert page.locator(".previewed td", has_text="<b>x</b>").count() == 1
    page.get_by_label("has headings").check()
    for column, role in ((1, "source"), (3, "target"), (4, "time")):
        page.get_by_label(f"Column {column}").select_option(role)
    expect(updates).to_have_text(["+ edge bob – cy", "+ edge ann – bob"], timeout=45_000)
    page.click(".dialog summary")
    page.fill("input[name=window]", "60")
    page.press("input[name=window]", "Tab")
    expect(updates).to_have_count(3, timeout=45_000)
    open_it()
    assert "3 updates and 3 vertices; an edge expires 60 s" in app.text(".reading").replace(
        "ignored columns: note; ", ""
    )
