"""Writes second-opinions.json: what statsmodels and NumPy make of real series, for forecast.test.ts.

    python test/real/second-opinions.py REFERENCE/data > test/real/second-opinions.json && npm run format

It needs numpy, pandas and statsmodels, and shares no code with ionobook.
"""

import json
import sys
import warnings

import numpy as np
import pandas as pd
import statsmodels.api as sm
from statsmodels.stats.diagnostic import acorr_ljungbox

RHO = 0.85
STEPS = 30


def solar_flux(folder: str, with_gaps: bool) -> np.ndarray:
    """The logarithm of the daily F10.7 of 2002-2011. The gaps are the days on which Kp passed 4."""
    table = pd.read_csv(f"{folder}/indices/kp/SW-All.csv.gz").query("'2002' <= DATE < '2012'")
    is_disturbed = table[[f"KP{i}" for i in range(1, 9)]].max(axis=1) > 40
    return np.where(is_disturbed & with_gaps, np.nan, np.log(table["F10.7_OBS"]))


def arma(residuals: np.ndarray, p: int, q: int) -> dict:
    fit = sm.tsa.ARIMA(residuals, order=(p, 0, q), trend="n", concentrate_scale=p + q > 0).fit(
        method_kwargs={"maxiter": 2000, "pgtol": 1e-9, "factr": 10}
    )
    ahead = fit.get_forecast(STEPS)
    return {
        "order": [p, q],
        "logLikelihood": fit.llf,
        "ar": list(fit.arparams) if p else [],
        "ma": list(fit.maparams) if q else [],
        "forecast": list(ahead.predicted_mean[[0, 4, STEPS - 1]]),
        "forecastSigma": list(ahead.se_mean[[0, 4, STEPS - 1]]),
    }


def offsets(values: np.ndarray) -> dict:
    days = np.arange(len(values))
    cycles = [wave(2 * np.pi * days / period) for period in (182.5, 365) for wave in (np.sin, np.cos)]
    design = np.column_stack([(days / 365) ** power for power in range(4)] + cycles)
    known = days[np.isfinite(values)]
    gls = sm.GLS(values[known], design[known], sigma=RHO ** np.abs(known[:, None] - known)).fit()
    residuals = values - design @ gls.params
    return {
        "gls": {"coefficients": list(gls.params), "standardErrors": list(gls.bse), "pValues": list(gls.pvalues)},
        "arma": [arma(residuals, p, q) for p in range(4) for q in range(4)],
    }


def correlogram(values: np.ndarray) -> dict:
    test = acorr_ljungbox(np.diff(values)[:200], lags=[20], model_df=3).iloc[0]
    return {
        "total": list(sm.tsa.acf(values, nlags=10)),
        "partial": list(sm.tsa.pacf(values, nlags=10, method="ldb")),
        "ljungBox": [test["lb_stat"], test["lb_pvalue"]],
        "amplitudes": list(2 * np.abs(np.fft.rfft(values))[1:11] / len(values)),
    }


def eigenvalues(folder: str) -> dict:
    """Of the whole days of Millstone Hill's foF2 in 2019, averaged in quarter-hours."""
    names = ["time", "score", "foF2", "qualifier"]
    table = pd.read_csv(f"{folder}/indices/giro/MHJ45_2019_foF2.txt.gz", comment="#", sep=r"\s+", names=names)
    quarters = table.set_index(pd.to_datetime(table["time"]))["foF2"].resample("15min").mean()
    days = quarters.groupby([quarters.index.date, quarters.index.time]).first().unstack().dropna()
    return {"days": len(days), "eigenvalues": list(np.linalg.eigvalsh(np.corrcoef(days))[::-1][:95])}


warnings.simplefilter("ignore")
data = sys.argv[1]
result = {
    "credit": "From F10.7 of the Dominion Radio Astrophysical Observatory, Kp of GFZ, and foF2 of MHJ45 through GIRO",
    "versions": {"statsmodels": sm.__version__, "numpy": np.__version__},
    "whole": offsets(solar_flux(data, False)),
    "gaps": offsets(solar_flux(data, True)),
    "correlogram": correlogram(solar_flux(data, False)),
    "pca": eigenvalues(data),
}
print(json.dumps(result))
