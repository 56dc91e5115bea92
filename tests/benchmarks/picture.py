"""How long a picture takes, PNG encoding included: python -m tests.benchmarks.picture"""

from statistics import median
from time import perf_counter

from bot.picture import draw
from tests.picture.charts import skirmish

RUNS = 50


def main() -> None:
    # The worst run is as a rule the first, before any glyph or shape is cached.
    for width, height in (30, 30), (12, 12), (20, 14), (100, 100):
        chart, times = skirmish(width, height), []
        for _ in range(RUNS):
            start = perf_counter()
            png = draw(chart)
            times.append((perf_counter() - start) * 1000)
        print(
            f"{width} x {height}, {len(chart.tokens)} tokens: "
            f"median {median(times):.1f} ms, worst {max(times):.1f} ms, {len(png) / 1000:.0f} kB"
        )


if __name__ == "__main__":
    main()
