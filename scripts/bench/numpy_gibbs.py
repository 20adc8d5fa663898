"""Park and Casella's Gibbs sampler for the lasso, in plain NumPy.

Reads {features, response, noise, weight, draws} as JSON from the file that is named, and prints its
seconds and its draws, indexed [coordinate][draw].
"""
import json
import os
import sys
import time

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np

BURN_IN = 1000


def sample(features, response, noise, weight, draws):
    rng = np.random.default_rng(1)
    means, deviations = features.mean(axis=0), features.std(axis=0)
    standard = (features - means) / deviations
    gram = standard.T @ standard / noise**2
    pull = standard.T @ response / noise**2
    rows, columns = features.shape
    beta = np.ones(columns)
    kept = np.empty((BURN_IN + draws, columns))
    for row in kept:
        precision = gram + np.diag(rng.wald(weight / np.abs(beta), weight**2))
        jolt = np.linalg.cholesky(precision) @ rng.standard_normal(columns)
        row[:] = beta = np.linalg.solve(precision, pull + jolt)
    slopes = kept[BURN_IN:] / deviations
    intercept = rng.normal(response.mean(), noise / np.sqrt(rows), draws) - slopes @ means
    return np.column_stack([intercept, slopes])


with open(sys.argv[1], encoding="utf-8") as file:
    problem = json.load(file)
problem.update(features=np.array(problem["features"]).T, response=np.array(problem["response"]))
started = time.perf_counter()
result = sample(**problem)
print(json.dumps({"seconds": time.perf_counter() - started, "draws": result.T.tolist()}))
