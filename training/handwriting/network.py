"""The network for lines, and its weights as the package stores them."""

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from bench.twins.frames import FEATURES

from ..quantizing import as_bytes
from .alphabet import ACCENTS, CHARACTERS, PARTS
from .batches import ROW

WIDTH, HIDDEN, DEPTH, TAPS = 128, 256, 10, 7
OUTPUTS = len(CHARACTERS) + 2  # and the way to the character's middle, and the log odds of a power


def _normalized(stream: Tensor) -> Tensor:
    return functional.rms_norm(stream, (WIDTH,), eps=1e-5)


class Block(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.widen, self.narrow = nn.Linear(WIDTH, 2 * HIDDEN), nn.Linear(HIDDEN, WIDTH)
        self.taps = nn.ParameterList(torch.randn(HIDDEN) / (3 * TAPS) ** 0.5 for _ in range(TAPS + 1))  # and biases

    def forward(self, stream: Tensor, inked: Tensor) -> Tensor:
        values, gates = self.widen(_normalized(stream)).chunk(2, -1)
        # Once it is compiled, a sum of shifted rows is several times quicker than PyTorch's depthwise convolution.
        padded = functional.pad(values * inked, (0, 0, TAPS // 2, TAPS // 2))
        values = sum((padded[:, i : i + ROW] * self.taps[i] for i in range(TAPS)), self.taps[TAPS])
        return stream + self.narrow(values.relu() * gates)


def _sharing() -> Tensor:
    """Return which weights add up to each output's. An accented letter also has its base's and its accent's."""
    sharing = torch.eye(OUTPUTS, OUTPUTS + len(ACCENTS))
    for letter, (base, accent) in PARTS.items():
        sharing[CHARACTERS.index(letter), [CHARACTERS.index(base), OUTPUTS + ACCENTS.index(accent)]] = 1
    return sharing


class Network(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.first, self.last = nn.Linear(FEATURES, WIDTH), nn.Linear(WIDTH, OUTPUTS + len(ACCENTS))
        self.blocks = nn.ModuleList(Block() for _ in range(DEPTH))
        self.register_buffer("sharing", _sharing(), persistent=False)

    def forward(self, features: Tensor, lines: Tensor) -> Tensor:
        """Both have whole rows of frames, end to end. `lines` is negative between lines."""
        with torch.autocast(features.device.type, torch.bfloat16, cache_enabled=False):
            inked = (lines >= 0).view(-1, ROW, 1)
            stream = self.first(features.view(-1, ROW, FEATURES).float()).float()
            for block in self.blocks:
                stream = block(stream, inked)
        return self.last(_normalized(stream)).flatten(0, 1) @ self.sharing.T

    def arrays(self) -> dict[str, np.ndarray]:
        """Return what squiggle.text._weights reads."""
        arrays = {"characters": np.array([*map(ord, CHARACTERS)], np.int32)}
        arrays |= as_bytes("first", self.first.weight, self.first.bias)
        arrays |= as_bytes("last", self.sharing @ self.last.weight, self.sharing @ self.last.bias)
        for i, block in enumerate(self.blocks):
            arrays |= as_bytes(f"widen{i}", block.widen.weight, block.widen.bias)
            arrays |= as_bytes(f"narrow{i}", block.narrow.weight, block.narrow.bias)
            arrays[f"taps{i}"] = torch.stack(list(block.taps)).detach().cpu().numpy()
        return arrays
