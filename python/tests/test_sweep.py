import runpy

import pandas as pd
import pytest
from conftest import write
from distributed import Client
from pandas.testing import assert_frame_equal

import erlrun


def test_rows_and_parameters_combine_and_shards_join() -> None:
    model = write("m.erl", "SET a = 1", "SET b = 1", "SET y = a * b")

    def sweep(shard: str) -> pd.DataFrame:
        rows = pd.DataFrame({"a": [0.1, -3]})
        return erlrun.sweep(model, rows=rows, param={"b": range(1, 3)}, measure="y", steps=2, shard=shard)

    whole = sweep("1/1")
    assert whole["y.max"].tolist() == [0.1, 0.2, -3, -6]
    assert whole["error"].tolist() == [""] * 4
    for shards in (3, 5):  # the fifth has no variant
        joined = pd.concat([sweep(f"{k + 1}/{shards}") for k in range(shards)]).sort_index()
        assert_frame_equal(joined, whole, check_exact=True)


def test_a_failed_variant_keeps_the_others() -> None:
    model = write("-m.erl", "SET a = 1", "SET y = 1 / a")
    with pytest.warns(erlrun.ErlrunWarning, match="^1 variant failed"):
        table = erlrun.sweep(model, param={"a": "0:2:1"}, measure={"inverse": "y"}, steps=1, out="rows.csv")
    assert table["inverse.mean"].fillna(-1).tolist() == [-1, 1, 0.5]
    assert table["error"][0].startswith("-m.erl:2:")


def test_a_refused_sweep_raises() -> None:
    with pytest.raises(erlrun.InputError, match="--shard is K/N"):
        erlrun.sweep(write("m.erl", "SET a = 1"), param={"a": 1}, measure="a", steps=1, shard="half")


def test_the_dask_example_gives_the_unsharded_sweep() -> None:
    example = runpy.run_path("examples/dask/sweep_setback.py")
    with example["local_cluster"]() as cluster, Client(cluster) as client:
        spread = example["sweep_on"](client, shards=3)
        with pytest.raises(erlrun.InputError, match="--shard is K/N"):
            client.submit(example["sweep_shard"], "4/3").result()
    assert_frame_equal(spread, example["sweep_shard"]("1/1"), check_exact=True)
    assert spread["room.mean"].nunique() == 4  # the building answered to each variant
