"""The work of `fitModel` with NumPy and statsmodels: a PCA, one GLS, and ARMA of 16 orders. Prints JSON."""

import json
import resource
import sys
import time

import numpy as np
import pandas as pd
import statsmodels.api as sm

table = pd.read_csv(sys.argv[1], parse_dates=["time"], index_col="time")["value"]
days = table.reindex(pd.date_range(table.index[0].floor("D"), table.index[-1], freq="15min")).to_numpy().reshape(-1, 96)

start_s = time.perf_counter()
known = np.flatnonzero(np.isfinite(days).all(axis=1))
centred = days[known] - days[known].mean(axis=1, keepdims=True)
np.linalg.svd(centred / centred.std(axis=1, keepdims=True), full_matrices=False)
values = np.log(days.mean(axis=1))
t = np.arange(len(values))
cycles = [wave(2 * np.pi * t / period) for period in (182.5, 365) for wave in (np.sin, np.cos)]
design = np.column_stack([(t / 365) ** power for power in range(4)] + cycles)
rho = pd.Series(values - design @ sm.OLS(values[known], design[known]).fit().params).autocorr()
gls = sm.GLS(values[known], design[known], sigma=rho ** np.abs(known[:, None] - known)).fit()
for p in range(4):
    for q in range(4):
        sm.tsa.ARIMA(values - design @ gls.params, order=(p, 0, q), trend="n").fit()
work_ms = 1000 * (time.perf_counter() - start_s)
print(json.dumps({"workMs": work_ms, "peakMb": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024}))
