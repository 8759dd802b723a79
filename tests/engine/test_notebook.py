from html.parser import HTMLParser

import engine


class Read(HTMLParser):
    """The tags, the pieces of text, and the text of each row."""

    def __init__(self, thing):
        super().__init__()
        self.tags, self.texts, self.rows = set(), [], []
        self.source = thing._repr_html_()
        self.feed(self.source)

    def handle_starttag(self, tag, _):
        self.tags.add(tag)
        if tag == "tr":
            self.rows.append([])
        elif tag in ("td", "th"):
            self.rows[-1].append("")

    def handle_data(self, data):
        self.texts.append(data)
        if self.rows and self.get_starttag_text() != "<p>":
            self.rows[-1][-1] += data


def test_a_cover_is_a_table_of_its_levels_in_the_users_units():
    cover = engine.SetCover({"A": 10, "B": 10}, global_resets=False)
    for name in "abcdefg":
        cover.insert(name, ["A"])
    cover.insert("x", ["B"])
    cover.delete("a")
    table = Read(cover)
    assert table.texts[0] == "Cover of 2 sets, cost 20, after 9 updates with ε = 0.25"
    assert table.rows == [
        ["Level", "Sets", "Elements", "Cost", "Dirt"],
        ["8", "A", "6", "10", f"{10 * 1.25**-8:.3g}"],
        ["0", "B", "1", "10", "0"],
    ]


def test_a_large_graph_gives_a_small_table():
    table = Read(engine.DominatingSet(["x" * 5000, *range(3000)]))
    assert table.rows[1][1].endswith("4 and 2,995 more") and len(table.source) < 2000


def test_findings_are_counted_and_what_was_not_checked_is_said():
    watch = engine.watch()
    for element in range(50):
        watch.step(("+", element, ["A"]), cover=[])
    table = Read(watch)
    assert table.texts[0] == "50 updates: 50 violations (uncovered: 50)"
    assert table.rows[1][:3] == ["violation", "uncovered", "from update 1 on"]
    assert len(table.rows) == 21 and "… and 30 more." in table.texts
    assert "Not checked" in table.texts[-1] and "invariant-2" in table.texts[-1]


def test_names_are_neither_markup_nor_mathematics():
    name = "<img src=x>$a$\\(b\\)"
    cover, watch = engine.SetCover(), engine.watch()
    cover.insert("x", [name])
    watch.step(("+", name, ["A"]), cover=[])
    for table in map(Read, (cover, watch.report)):
        assert name in "".join(table.texts) and "img" not in table.tags
        assert not any("$a" in text or "\\(" in text for text in table.texts)
