"""Slow, obvious versions of what the core does fast. They share no code with it."""

import itertools

import numpy as np


def members(labels):
    return [np.flatnonzero(labels == label) for label in range(labels.max() + 1)]


def fcls(pixel, spectra, most=None):
    """The error's norm and the abundances, by trying every set of spectra that could be above 0."""
    best = (np.inf, None)
    for size in range(1, (most or len(spectra)) + 1):
        for support in itertools.combinations(range(len(spectra)), size):
            first, *others = spectra[list(support)]
            rest = (
                np.linalg.lstsq((np.array(others) - first).T, pixel - first, rcond=1e-10)[0]
                if others
                else []
            )
            abundances = np.zeros(len(spectra))
            abundances[list(support)] = [1 - np.sum(rest), *rest]
            error = np.linalg.norm(pixel - abundances @ spectra)
            if abundances.min() >= -1e-12 and error < best[0] - 1e-12:
                best = (error, abundances.clip(0))
    return best


def mesma(pixel, spectra, labels, most=None):
    """The error's norm and the abundances of the best model."""
    fits = (
        fcls(pixel, spectra[list(model)], most) for model in itertools.product(*members(labels))
    )
    return min(fits, key=lambda fit: fit[0])


def step_one(pixel, spectra, labels, abundances, shade=False):
    """The least error with fixed abundances, and a model that gives it."""

    def error(model):
        mixture = abundances @ spectra[list(model)]
        return np.linalg.norm(
            pixel - mixture * (max(0, pixel @ mixture / (mixture @ mixture)) if shade else 1)
        )

    best = min(itertools.product(*members(labels)), key=error)
    return error(best), list(best)


def fm_mesma(images, spectra, labels, k):
    """Algorithm 1 on (dates, bands, pixels): abundances, and step 1's errors over RE0."""
    first = [mesma(pixel, spectra, labels) for pixel in images[0].T]
    threshold = k * np.mean([error for error, _ in first])
    abundances, ratios = [[own for _, own in first]], []
    for image in images[1:]:
        found, errors = [], []
        for pixel, last in zip(image.T, abundances[-1]):
            error, model = step_one(pixel, spectra, labels, last)
            fitted = last @ spectra[model]
            for label in np.flatnonzero(last == 0):
                towards = spectra[members(labels)[label]] - fitted
                falls = towards @ (pixel - fitted) / np.linalg.norm(towards, axis=1)
                model[label] = members(labels)[label][falls.argmax()]
            found.append(
                (
                    fcls(pixel, spectra[model])
                    if error <= threshold
                    else mesma(pixel, spectra, labels)
                )[1]
            )
            errors.append(error / threshold)
        abundances.append(found)
        ratios.append(errors)
    return np.transpose(abundances, (0, 2, 1)), np.array(ratios)


def classic(pixel, spectra, labels, levels, limits, fusion, weights=lambda classes: 1):
    """The rows and fractions of classic MESMA's model, or None."""
    best = []
    for level in levels:
        fits = [(np.inf, None, None)]
        for classes in itertools.combinations(range(labels.max() + 1), level - 1):
            own = weights(classes) if level > 2 else 1
            for model in itertools.product(*(members(labels)[label] for label in classes)):
                design = spectra[list(model)] * own
                fractions = np.linalg.lstsq(design.T, pixel * own, rcond=None)[0]
                residuals = pixel * own - fractions @ design
                rmse, large = (
                    np.sqrt(np.mean(residuals**2)),
                    np.abs(residuals) >= (limits.max_residual or np.inf),
                )
                if (
                    limits.min_fraction <= fractions.min()
                    and fractions.max() <= limits.max_fraction
                    and limits.min_shade <= 1 - fractions.sum() <= limits.max_shade
                    and rmse <= limits.max_rmse
                    and "1" * limits.residual_bands not in "".join(map(str, large.astype(int)))
                ):
                    fits.append((rmse, model, fractions))
        best.append(min(fits, key=lambda fit: fit[0]))
    kept = best[:1] + [
        own for below, own in zip(best, best[1:]) if own[1] and below[0] - own[0] >= fusion
    ]
    return min(kept, key=lambda fit: fit[0])[1:]
