"""Spread a closed-loop sweep over Dask: EnergyPlus simulates the office once for each night setpoint and ramp.

It needs erlrun with the extras pandas and energyplus, and dask[distributed]. Run it to use this computer.
On a cluster, call sweep_on with your own Client; each worker needs erlrun, and these files at the same paths.
"""

from pathlib import Path

import pandas as pd
from distributed import Client, LocalCluster

import erlrun

EXAMPLES = Path(__file__).resolve().parent.parent


def sweep_shard(shard: str) -> pd.DataFrame:
    """Runs one share of the variants, such as "2/3". The share "1/1" is all of them."""
    return erlrun.sweep(
        [EXAMPLES / "new-controller/office.idf", EXAMPLES / "tuning/setback.idf"],
        cosim=True,
        weather=EXAMPLES / "weather/winter-week.epw",
        param={"night": [15, 17], "ramp": [0.2, 0.4]},
        measure={"cold": "(Hour >= 8) && (Hour < 18) && (RoomT < 20)", "room": "RoomT"},
        shard=shard,
        jobs=1,  # Dask decides how many run at once
    )


def sweep_on(client: Client, shards: int) -> pd.DataFrame:
    futures = client.map(sweep_shard, [f"{k}/{shards}" for k in range(1, shards + 1)])
    return pd.concat([future.result() for future in futures]).sort_index()


def local_cluster() -> LocalCluster:
    """Starts two workers that only this computer can reach."""
    return LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},  # its status server would take a fixed port
    )


if __name__ == "__main__":
    with local_cluster() as cluster, Client(cluster) as client:
        print(sweep_on(client, shards=3)[["night", "ramp", "cold.sum", "room.mean"]])
