"""The paper's selection in NumPy. Usage: baseline.py RUNS.csv SITES.csv. Prints seconds and BLP values as JSON."""
import json
import sys
import time

import numpy as np

runs, sites = (np.loadtxt(name, delimiter=",", skiprows=1) for name in sys.argv[1:3])
rows, y = runs[:, :-1], runs[:, -1]


def distances(a, b):
    return np.sqrt(sum(np.subtract.outer(a[:, j], b[:, j]) ** 2 for j in range(a.shape[1])))


def matern(order, theta, distance):
    t = np.sqrt(order) * theta * distance
    return (1 + t if order == 3 else 1 + t + t * t / 3) * np.exp(-t)


def selection(is_literal):
    near, far = distances(rows, rows), distances(rows, sites)
    big, small = matern(5, 15, near), matern(5, 15, far)
    spread = np.linalg.solve(big, np.ones(len(y)))
    level = spread @ y / spread.sum()
    lower = np.linalg.cholesky(big)
    whitened = np.linalg.inv(lower) @ small
    least = 1 - np.einsum("ij,ij->j", whitened, whitened)
    for theta in range(5, 51):
        precision, kernel = np.linalg.inv(matern(3, theta, near)), matern(3, theta, far)
        residual_rows = precision / precision.diagonal()[:, None]
        covariance = residual_rows @ big @ residual_rows.T
        u = covariance.diagonal()
        second = np.outer(u, u) + 2 * covariance**2
        squares = (residual_rows @ (y - level)) ** 2
        if is_literal:
            weights = precision @ kernel
            pushed = big @ weights
            rho2 = 1 + np.einsum("ij,ij->j", weights, pushed - 2 * small)
            errors = squares @ np.linalg.solve(second, np.outer(u, rho2) + 2 * (residual_rows @ (small - pushed)) ** 2)
        else:
            z = whitened - (lower.T @ precision) @ kernel
            a = np.linalg.solve(second, squares)
            errors = (a @ u) * (least + np.einsum("ij,ij->j", z, z)) + 2 * a @ np.square((residual_rows @ lower) @ z)
        yield float(np.mean(errors.clip(0) + (level * (1 - precision.sum(0) @ kernel)) ** 2))


report = {}
for name in ["literal", "tuned"]:
    list(selection(name == "literal"))  # Only to warm up.
    started = time.perf_counter()
    values = list(selection(name == "literal"))
    report[name] = {"seconds": time.perf_counter() - started, "values": values}
print(json.dumps(report))
