"""Published models as text, and a way to find and judge their states without the solvers."""

import numpy as np
import sympy as sp
from scipy.optimize import root
from tests.bifurcations.typed_models import model

# For each model, the stability of its non-negative states in the order in which they are listed:
# s for stable and u for unstable.
LINE = {
    "budworm": ("u' = 0.5*u*(1 - u/10) - u^2/(1 + u^2)", "usus"),
    "Levins": ("p' = 0.4*p*(0.8 - p) - 0.1*p", "us"),
    "theta-logistic with a quota": ("N' = 0.7*N*(1 - (N/250)^2.35) - 12", "us"),
    "Gompertz with a quota": ("N' = 0.3*N*log(1000/N) - 50", "us"),
    "von Bertalanffy": ("w' = 3*w^(2/3) - 0.5*w", "us"),
    "lake": ("P' = 0.1 - 0.6*P + P^8/(1 + P^8)", "sus"),
    "lake, fractional power": ("P' = 0.1 - 0.6*P + P^7.8/(1.1 + P^7.8)", "sus"),
    "blowflies": ("N' = 8*N*exp(-N/1e9) - 0.2*N", "us"),
    "blowflies with an Allee effect": ("N' = 8e-7*N^2*exp(-N/1e7) - 0.2*N", "sus"),
    "Mackey-Glass": ("x' = 0.2*x/(1 + x^9.65) - 0.1*x", "us"),
    "plankton by the trillion": ("N' = N*exp(-N/1e14) - 0.1*N - 1e12", "us"),
    "Stommel": ("y' = 0.2 - Abs(1 - y)*y", "sus"),
}
SYSTEMS = {
    "Rosenzweig-MacArthur": ("N, P' = N*(1 - N/4) - N*P/(1 + N); P*(2*N/(1 + N) - 1)", "uuu"),
    "chemostat": ("S, X' = 0.3*(10 - S) - 2.4*S*X/(2 + S); X*(1.2*S/(2 + S) - 0.3)", "us"),
    "chemostat with inhibition": (
        "S, X' = 0.3*(10 - S) - S*X/(1 + S + S^2/3); X*(S/(1 + S + S^2/3) - 0.3)",
        "ssu",
    ),
    "measles": ("S, I' = 1e6/70 - 520*S*I/1e6 - S/70; 520*S*I/1e6 - (365/7 + 1/70)*I", "us"),
    "SEIR": ("S, E, I' = 0.02 - 1250*S*I - 0.02*S; 1250*S*I - 35.86*E; 35.84*E - 100.02*I", "us"),
    "Hastings-Powell": (
        "x, y, z' = x*(1 - x) - 5*x*y/(1 + 3*x); 5*x*y/(1 + 3*x) - 0.1*y*z/(1 + 2*y) - 0.4*y;"
        " 0.1*y*z/(1 + 2*y) - 0.01*z",
        "uuuu",
    ),
    "Lorenz": ("x, y, z' = 10*(y - x); x*(28 - z) - y; x*y - 8*z/3", "uu"),
    "Brusselator": ("x, y' = 1 - 4*x + x^2*y; 3*x - x^2*y", "u"),
    "FitzHugh-Nagumo": ("v, w' = v - v^3/3 - w; 0.08*(v + 0.1 - 2*w)", "us"),
    "Tilman": ("p, q' = 0.2*p*(1 - p) - 0.1*p; 0.8*q*(1 - p - q) - 0.1*q - 0.2*p*q", "uuus"),
    "Ivlev": ("u, v' = u*(1 - u) - v*(1 - exp(-3*u)); v*(1.5*(1 - exp(-3*u)) - 0.3 - v)", "uus"),
    "Beddington": ("x, y' = x*(1 - x) - 2*x*y/(1 + x + y/2); y*(1.5*x/(1 + x + y/2) - 0.3)", "uus"),
    "Holling-Tanner": ("u, v' = u*(1 - u) - u*v/(u + 0.2); 0.1*v*(1 - v/u)", "us"),
    "Klausmeier": ("w, n' = 2 - w - w*n^2; w*n^2 - 0.45*n", "ssu"),
    "toggle switch": ("u, v' = 156.25/(1 + v^2.5) - u; 15.6/(1 + u) - v", "sus"),
    "repressilator": ("x, y, z' = 40/(1 + z^2) - x; 40/(1 + x^2) - y; 40/(1 + y^2) - z", "s"),
    "May-Leonard": (
        "x, y, z' = x*(1 - x - 0.8*y - 1.3*z); y*(1 - 1.3*x - y - 0.8*z);"
        " z*(1 - 0.8*x - 1.3*y - z)",
        "uuuuu",
    ),
    "virus": ("T, I, V' = 1e4 - 0.01*T - 2.4e-8*T*V; 2.4e-8*T*V - I; 3000*I - 23*V", "us"),
    "tumour": (
        "E, T' = 13000 + 0.1245*E*T/(2.019e7 + T) - 3.422e-10*E*T - 0.0412*E;"
        " 0.18*T*(1 - 2e-9*T) - 1.101e-7*E*T",
        "usus",
    ),
    "coral reef": (
        "M, C' = 0.1*M*C - 0.3*M/(1 - C) + 0.8*M*(1 - M - C); C*(1 - M - C) - 0.44*C - 0.1*M*C",
        "ussu",
    ),
    "two-box ocean": ("T, S' = 3 - T*(1 + Abs(T - S)); 1 - S*(0.3 + Abs(T - S))", "sus"),
    "no variable separates": (
        "x, y' = x*exp(-y) - y*exp(-x)/2 - 0.1; log(1 + x*y) - 0.3*y - 0.2*x",
        "uu",
    ),
}


class Numerically:
    """A flow seen through NumPy and SciPy alone."""

    def __init__(self, flow):
        self.count = len(flow.variables)
        terms = [sp.Add.make_args(sp.expand_mul(rule)) for rule in flow.rules]
        sizes = [sum(sp.Abs(term, evaluate=False) for term in some) for some in terms]
        self.rates = sp.lambdify([flow.variables], list(flow.rules))
        self.sizes = sp.lambdify([flow.variables], sizes)

    def is_steady(self, point):
        point = np.array(point, dtype=float)
        with np.errstate(all="ignore"):
            sizes = np.array(self.sizes(point))
            return np.all(np.isfinite(sizes) & (np.abs(self.rates(point)) <= 1e-9 * sizes))

    def states(self, tries=21):
        generator = np.random.default_rng(0)
        for attempt in range(tries):
            start = 10 ** generator.uniform(-2, (1, 2, 9)[attempt % 3], self.count)
            with np.errstate(all="ignore"):
                found = root(self.rates, start * generator.choice([1, 1, 1, 0], self.count)).x
            found[np.abs(found) < 1e-10] = 0
            if found.min() >= 0 and self.is_steady(found):
                yield found

    def growth_rate(self, point):
        """The greatest real part of an eigenvalue, by differences."""
        point = np.array(point, dtype=float)
        steps = np.diag(1e-7 * np.abs(point) + 1e-10)
        here = np.array(self.rates(point))
        columns = [(self.rates(point + step) - here) / step.sum() for step in steps]
        return np.linalg.eigvals(np.transpose(columns)).real.max()


def flow_named(name):
    return model((LINE | SYSTEMS)[name][0])
