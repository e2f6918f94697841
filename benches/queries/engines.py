"""Runs the queries of this benchmark on Polars and DuckDB, with two threads and the tables in memory.

Each line of input is a request, and is answered with a number:

    check|QUERY|TABLE...   loads TABLE.csv, and checks answer.csv against both engines
    polars, duckdb         the seconds that the engine takes for that query
"""

import os
import sys
import time

os.environ["POLARS_MAX_THREADS"] = "2"

import duckdb
import polars as pl
from polars import col
from polars.testing import assert_frame_equal

TYPES = {"u8": pl.UInt8, "u32": pl.UInt32, "i32": pl.Int32, "f64": pl.Float64, "String": pl.String}
REVENUE = col("price") * (1 - col("discount"))
SIX = ["id1", "id2", "id3", "id4", "id5", "id6"]
TOP_TWO = (
    "select id6, unnest(max(v3, 2)) from x group by id6",
    lambda x: x.group_by("id6").agg(col("v3").top_k(2)).explode("v3"),
)
QUERIES = {
    "TPC-H Q1": (
        """select flag, status, sum(quantity), sum(price), sum(price * (1 - discount)),
            sum(price * (1 - discount) * (1 + tax)), avg(quantity), avg(price), avg(discount), count(*)
        from lines where shipped <= 10471 group by all order by flag, status""",
        lambda lines: lines.filter(col("shipped") <= 10471)
        .group_by("flag", "status")
        .agg(
            col("quantity", "price").sum(),
            REVENUE.sum().alias("discounted"),
            (REVENUE * (1 + col("tax"))).sum().alias("charged"),
            col("quantity", "price", "discount").mean().name.prefix("mean_"),
            pl.len(),
        )
        .sort("flag", "status"),
    ),
    "TPC-H Q3": (
        """select id, date, priority, sum(price * (1 - discount)) as revenue
        from customers join orders using (customer) join lines using (id)
        where segment = 'BUILDING' and date < 9204 and shipped > 9204
        group by all order by revenue desc, date limit 10""",
        lambda customers, orders, lines: customers.filter(col("segment") == "BUILDING")
        .join(orders.filter(col("date") < 9204), on="customer")
        .join(lines.filter(col("shipped") > 9204), on="id")
        .group_by("id", "date", "priority")
        .agg(revenue=REVENUE.sum())
        .sort("revenue", "date", descending=[True, False])
        .head(10),
    ),
    "TPC-H Q4": (
        """select priority, count(*) from orders where date >= 8582 and date < 8674
            and exists (select * from lines where lines.id = orders.id and promised < received)
        group by all order by priority""",
        lambda orders, lines: lines.filter(col("promised") < col("received"))
        .join(orders.filter(col("date").is_between(8582, 8673)), on="id")
        .unique(["id", "priority"])
        .group_by("priority")
        .len()
        .sort("priority"),
    ),
    "TPC-H Q5": (
        """select name, sum(price * (1 - discount)) as revenue
        from regions join nations using (region) join customers using (nation) join orders using (customer)
            join lines using (id) join suppliers using (supplier, nation)
        where region_name = 'ASIA' and date >= 8766 and date < 9131 group by all order by revenue desc""",
        lambda regions, nations, suppliers, customers, orders, lines: regions.filter(col("region_name") == "ASIA")
        .join(nations, on="region")
        .join(customers, on="nation")
        .join(orders.filter(col("date").is_between(8766, 9130)), on="customer")
        .join(lines, on="id")
        .join(suppliers, on=["supplier", "nation"])
        .group_by("name")
        .agg(revenue=REVENUE.sum())
        .sort("revenue", descending=True),
    ),
    "TPC-H Q6": (
        """select sum(price * discount) from lines
        where shipped >= 8766 and shipped < 9131 and discount between 0.05 and 0.07 and quantity < 24""",
        lambda lines: lines.filter(
            col("shipped").is_between(8766, 9130), col("discount").is_between(0.05, 0.07), col("quantity") < 24
        ).select((col("price") * col("discount")).sum()),
    ),
    "TPC-H Q13": (
        """select coalesce(placed, 0) as placed, count(*) as buyers from customers left join (
            select customer, count(*) as placed from orders where comment not like '%special%requests%' group by all
        ) using (customer) group by all order by buyers desc, placed desc""",
        lambda customers, orders: customers.join(
            orders.filter(~col("comment").str.contains("special.*requests")).group_by("customer").len("placed"),
            on="customer",
            how="left",
        )
        .group_by(col("placed").fill_null(0))
        .len()
        .sort("len", "placed", descending=True),
    ),
    "h2oai q1": ("select id1, sum(v1) from x group by all", lambda x: x.group_by("id1").agg(pl.sum("v1"))),
    "h2oai q2": ("select id1, id2, sum(v1) from x group by all", lambda x: x.group_by("id1", "id2").agg(pl.sum("v1"))),
    "h2oai q3": (
        "select id3, sum(v1), avg(v3) from x group by all",
        lambda x: x.group_by("id3").agg(pl.sum("v1"), pl.mean("v3")),
    ),
    "h2oai q4": (
        "select id4, avg(v1), avg(v2), avg(v3) from x group by all",
        lambda x: x.group_by("id4").agg(pl.mean("v1", "v2", "v3")),
    ),
    "h2oai q5": (
        "select id6, sum(v1), sum(v2), sum(v3) from x group by all",
        lambda x: x.group_by("id6").agg(pl.sum("v1", "v2", "v3")),
    ),
    "h2oai q6": (
        "select id4, id5, median(v3), stddev(v3) from x group by all",
        lambda x: x.group_by("id4", "id5").agg(median=pl.median("v3"), deviation=pl.std("v3")),
    ),
    "h2oai q7": (
        "select id3, max(v1) - min(v2) from x group by all",
        lambda x: x.group_by("id3").agg(pl.max("v1") - pl.min("v2")),
    ),
    "h2oai q8": TOP_TWO,
    "h2oai q9": (
        "select id2, id4, pow(corr(v1, v2), 2) from x group by all",
        lambda x: x.group_by("id2", "id4").agg(pl.corr("v1", "v2") ** 2),
    ),
    "h2oai q10": (
        f"select {', '.join(SIX)}, sum(v3), count(*) from x group by all",
        lambda x: x.group_by(SIX).agg(pl.sum("v3"), pl.len()),
    ),
    "top 2 of 500": TOP_TWO,
}


def load(table):
    """A table's header gives each column as `name:type`."""
    with open(f"{table}.csv") as file:
        columns = [column.split(":") for column in file.readline().strip().split("|")]
    schema = {name: TYPES[kind] for name, kind in columns}
    frame = pl.read_csv(f"{table}.csv", separator="|", skip_rows=1, has_header=False, schema=schema, quote_char=None)
    os.remove(f"{table}.csv")
    return frame.rechunk()


class Query:
    def __init__(self, name, tables):
        self.sql, plan = QUERIES[name.split(",")[0]]
        self.database = duckdb.connect(config={"threads": 2})
        frames = {table: load(table) for table in tables}
        for table, frame in frames.items():
            self.database.execute(f"create table {table} as select * from frame")
        self.plan = plan(**{table: frame.lazy() for table, frame in frames.items()})
        self.engine = min(["in-memory", "streaming"], key=lambda engine: min(self.polars(engine) for _ in range(2)))

    def polars(self, engine=None):
        start = time.perf_counter()
        answer = self.plan.collect(engine=engine or self.engine)
        seconds = time.perf_counter() - start
        del answer
        return seconds

    def duckdb(self):
        self.database.execute("drop table if exists answer")
        start = time.perf_counter()
        self.database.execute(f"create temp table answer as {self.sql}")
        return time.perf_counter() - start

    def check(self):
        self.duckdb()
        theirs = self.plan.collect(engine=self.engine)
        ours = pl.read_csv("answer.csv", separator="|", has_header=False, schema=theirs.schema)
        os.remove("answer.csv")
        from_duckdb = self.database.sql("from answer").pl()
        from_duckdb.columns = theirs.columns
        in_order = (lambda frame: frame) if "order by" in self.sql else (lambda frame: frame.sort(frame.columns))
        ours = in_order(ours)
        for answer in [theirs, from_duckdb.cast(theirs.schema)]:
            assert_frame_equal(ours, in_order(answer), rel_tol=1e-9, abs_tol=1e-12)


for request in sys.stdin:
    action, *arguments = request.strip().split("|")
    if action == "check":
        query = Query(arguments[0], arguments[1:])
        query.check()
    print(0 if action == "check" else getattr(query, action)(), flush=True)
