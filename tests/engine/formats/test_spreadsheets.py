import pytest

from tests.engine.formats.helpers import notices, reading, refusal, updates

MEMBERSHIPS = "element,set,cost\ne,A,0.5\nf,B,1250.5\n"


def timed(*times):
    rows = (f'hub,{index},"{time}"' for index, time in enumerate(times))
    return "\n".join(["Source,Target,Time", *rows])


@pytest.mark.parametrize(
    "text",
    [
        "sep=;\nElement;Set;Cost (€)\ne;A;0,5\nf;B;1.250,5 €\n",
        "Costs, by set;;\n;;\nELEMENT\tSET\tCOST\ne\tA\t0.5\nf\tB\t1 250.5\n",
        'cost , set , note , element\n0.5 , "A" , "x\ny" , e\n"1,250.5",“B”,,f\n,,,\n',
        "element set cost\ne A ０．５\nf  B 1250.5",
        "# element,set,cost\ne,A,.5\n# a remark\nf,B,1.2505E+03",
        f"```csv\n{MEMBERSHIPS}element,set,cost\nTotal,,1251\n```",
    ],
)
def test_a_table_as_people_save_it(text):
    assert reading(text).scenario == reading(MEMBERSHIPS).scenario


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('Op,Element,Sets\nInsert,e,"Old Mill, B"\n−,e', '+ e "Old Mill" B | - e'),
        ("action,element,set 1,set 2\nadd,e,A,B\nremove,e,,", "+ e A B | - e"),
        ("op,element,set\n'+,e,Old Mill,B", '+ e "Old Mill" B'),
        ("op\telement\tsets\n+\te\tA B", "+ e A B"),
        ("Source,Target,Type\na,b,insert\nb,a,delete", "+ a b | - b a"),
        ("op,u,v\n+1,a,b\n-1,a,b", "+ a b | - a b"),
        ("Source,Target,Action,Note\na,b,like,-", "+ a b"),
        ("from,to,date,time\na,b,2024-01-02,8:00\nb,c,2024-01-01,9:00", "+ b c | + a b"),
        ("SOURCE_USER\tTARGET_USER\tStart time\na\tb\t2\nb\tc\t1", "+ b c | + a b"),
        ("id_1,id_2\n0,1", "+ 0 1"),
        ("| element | set |\n|---|:---:|\n| e | A |", "+ e A"),
        ("Who,Whom,Sent\na,b,2024-01-02\nb,c,2024-01-01", "+ b c | + a b"),
    ],
)
def test_columns_are_found_by_their_headings(text, expected):
    assert updates(text) == expected


@pytest.mark.parametrize(
    "times",
    [
        ("0", "3600"),
        ("2024-03-01T09:00:00Z", "2024-03-01T12:00:00+02:00"),
        ("31.12.2023 23:30", "01.01.2024 00:30"),
        ("31/01/2024 23:30", "01/02/2024 00:30"),
        ("1/31/2024 11:30 PM", "2/1/2024 12:30 AM"),
        ("1/2/2024 9:00", "1/2/2024 10:00"),
        ("Mar 1, 2024 9:00", "1 March 2024 10:00"),
        ("Fri, 01 Mar 2024 09:00:00 +0000", "Friday, March 1, 2024 10:00"),
        ("9:15:30", "10:15:30"),
    ],
)
def test_times_an_hour_apart(times):
    assert updates(timed(*times), window=3600) == "+ hub 0 | - hub 0 | + hub 1"
    assert updates(timed(*times), window=3601) == "+ hub 0 | + hub 1"


def test_the_order_of_day_and_month_is_asked_only_where_it_matters():
    text = timed("01/02/2024", "01/03/2024")
    assert updates(text) == "+ hub 0 | + hub 1"
    assert "line 2: 01/02/2024 may have its day or its month first" in refusal(text, window=60)
    assert "day or its month first" in refusal(timed("01/02/2024", "02/01/2024"))


def test_doubtful_readings_get_a_notice():
    assert "day numbers" in notices(timed("45352.375", "45353"), window=60)
    assert "first on line 3" in notices("Source,Target\na,b\nc,")
    assert "no cost costs 1: 1 of 3, first C" in notices(MEMBERSHIPS + "g,C,")
    assert "No header was found" in notices("a,b\nb,c", format="csv-edges")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (MEMBERSHIPS + "g,,", "line 4: element g is in no set"),
        (MEMBERSHIPS + "g,A,2", "line 4: A already costs 0.5"),
        (MEMBERSHIPS + "g,C,-2", "line 4: the cost of C must be positive"),
        (MEMBERSHIPS + "g,C,0,5", "line 4: the row has 4 cells"),
        (MEMBERSHIPS + 'g,"C\nh,D', "line 4: a quote is not closed"),
        ("element;set;cost\ne;A;1.250", "line 2: the cost of A, 1.250, can be read in two ways"),
        ("Source,Target,Source\na,b,c", "line 1: two columns are headed source"),
        ("Source,Time\na,1\nb,2", "line 1: the header has the column source, but no target"),
        ("op,element,sets\nmove,e,A", "line 2: the operation is"),
        ("op,element,sets\n-,e,", "line 2: cannot delete e"),
        (timed("5", "soon"), "line 3: a time is"),
        (timed("5", "2024-03-01"), "line 3: the time 2024-03-01 is a date"),
        (timed("13/01/2024", "01/13/2024"), "line 3: 01/13/2024 swaps"),
    ],
)
def test_an_error_names_the_line_and_the_cause(text, message):
    assert message in refusal(text)


@pytest.mark.parametrize(
    ("cells", "message"),
    [("Monday,14:30", "not 'Monday 14:30'"), ("1,900", "a time is written as 14:30, not 900")],
)
def test_a_day_and_a_time_that_fix_no_moment_are_refused(cells, message):
    assert message in refusal(f"Source,Target,Day,Time\na,b,{cells}\n")


@pytest.mark.parametrize("day", ["2024-03-01", "Friday"])
def test_a_time_with_its_own_date_needs_no_day(day):
    text = f"Source,Target,Day,Timestamp\na,b,{day},2024-03-01 14:30\nb,c,{day},2024-03-01 09:00\n"
    assert updates(text) == "+ b c | + a b"


@pytest.mark.parametrize(("insert", "delete"), [("added", "removed"), ("1", "-1")])
def test_a_column_of_actions_deletes(insert, delete):
    text = f"Source,Target,Action\na,b,{insert}\na,b,{delete}\n"
    assert updates(text) == "+ a b | - a b"


def test_a_column_of_unknown_actions_gets_a_notice():
    assert "column action was ignored" in notices("action,element,sets\nI,e,A\nD,e,\n")
    assert notices("op,action,element,sets\n+,sold,e,A\n-,sold,e,\n") == ""


def test_one_way_to_list_sets_holds_for_the_whole_column():
    text = 'element,sets\ne,Old Mill\nf,"Old Mill, Cafe"\n'
    assert updates(text) == '+ e "Old Mill" | + f "Old Mill" Cafe'
