"""The old name of `lists.checked_list`."""

from typing import Any

import numpy as np

from lcexact.interpolation.samples.lists import checked_list

admit: Any = lambda data, *rest: checked_list(data, *rest) if isinstance(data, np.ndarray) else data  # noqa: E731
