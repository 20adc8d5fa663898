"""scikit-image's side of `npm run bench -- photos`.

With no argument it prints the six photos as JSON. With "restore" it reads problems from standard
input, and prints for each the picture that one call to scikit-image makes of it.
"""

import json
import sys

import numpy as np
from skimage import color, data, filters, restoration, transform, util


def as_picture(values):
    return {"width": values.shape[1], "height": values.shape[0], "pixels": values.ravel().tolist()}


def as_array(picture):
    values = np.array(picture["pixels"], dtype=float).reshape(picture["height"], picture["width"], -1)
    return np.nan_to_num(values[..., 0] if values.shape[2] == 1 else values)


def photo(name, shrinking):
    """In grey, shrunk, and cut to its middle 192 × 192 pixels."""
    values = util.img_as_float(getattr(data, name)())
    grey = color.rgb2gray(values) if values.ndim == 3 else values
    small = transform.downscale_local_mean(grey, shrinking)
    top, left = (max((side - 192) // 2, 0) for side in small.shape)
    return as_picture(small[top : top + 192, left : left + 192])


def non_local_means(y, noise):
    # These are the settings of scikit-image's own example.
    return restoration.denoise_nl_means(y, patch_size=5, patch_distance=6, h=0.8 * noise, sigma=noise)


def restore(problem):
    y, noise, task = as_array(problem["observed"]), problem["noise"], problem["task"]
    if task == "denoise":
        return non_local_means(y, noise)
    if task == "deblur":
        margin = 16
        padded = np.pad(y, margin, mode="symmetric")
        return restoration.unsupervised_wiener(padded, as_array(problem["pattern"]))[0][margin:-margin, margin:-margin]
    if task == "fill":
        return restoration.inpaint_biharmonic(y, as_array(problem["pattern"]) == 0, channel_axis=-1)
    if task == "enlarge":
        return transform.rescale(y, 2, order=3)
    if task == "mri":
        return restoration.denoise_tv_chambolle(y, weight=0.1)
    if task == "ct":
        angles = np.arange(len(y)) * 180 / len(y)
        return transform.iradon(y.T, angles, output_size=problem["side"], circle=False)
    if task == "dark":
        # Anscombe's transform makes the noise nearly Gaussian, with the standard deviation 1.
        return (non_local_means(2 * np.sqrt(y / noise + 3 / 8), 1) ** 2 / 4 - 1 / 8) * noise
    return filters.median(y, np.ones((3, 3)))


if sys.argv[1:] == ["restore"]:
    print(json.dumps([restore(problem).ravel().tolist() for problem in json.load(sys.stdin)]))
else:
    shrinkings = {"camera": 2, "astronaut": 2, "coins": 1, "text": 1, "chelsea": 1, "coffee": 2}
    print(json.dumps({name: photo(name, factor) for name, factor in shrinkings.items()}))
