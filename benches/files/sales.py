"""The revenue of each city with Polars. For each line of input it runs the query, and prints its time and result."""

import json
import sys
import time

import polars as pl


def totals(path: str, engine: str) -> tuple[float, list[tuple[str, float]]]:
    start = time.perf_counter()
    revenue = (pl.col("quantity") * pl.col("unit_price")).sum()
    result = pl.scan_csv(path).group_by("city").agg(revenue).collect(engine=engine)
    return time.perf_counter() - start, result.rows()


path = sys.argv[1]
engine = min(["streaming", "in-memory"], key=lambda engine: min(totals(path, engine)[0] for _ in range(2)))
print(engine, flush=True)
for _ in sys.stdin:
    print(json.dumps(totals(path, engine)), flush=True)
