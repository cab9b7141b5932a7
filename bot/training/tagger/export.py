"""Writes a checkpoint as the 8-bit ONNX file that ships."""

import json
import tempfile
import warnings
from pathlib import Path

import onnx
import torch
from onnxruntime.quantization import quantize_dynamic
from torch import Tensor, nn

from bot.checking.tagger.labels import FEATURES_PER_TOKEN, LABELS
from bot.training.tagger.network import Network


class _Shipped(nn.Module):
    """Gives each token's probabilities. The embeddings are most of the file, so each row is scaled apart."""

    rows: Tensor
    scales: Tensor

    def __init__(self, network: Network) -> None:
        super().__init__()
        self.network = network
        weights = network.embedding.weight.detach()
        scales = weights.abs().amax(1, keepdim=True) / 127
        self.register_buffer("rows", (weights / scales).round().to(torch.int8))
        self.register_buffer("scales", scales)

    def forward(self, features: Tensor) -> Tensor:
        words = (self.rows[features].float() * self.scales[features]).sum(2)
        return self.network.read(words)[0].softmax(2)


def export_tagger(checkpoint: Path, destination: Path) -> None:
    saved = torch.load(checkpoint)
    network = Network(len(saved["vocabulary"]))
    network.load_state_dict(saved["weights"])
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        whole, small = Path(folder, "whole.onnx"), Path(folder, "small.onnx")
        torch.onnx.export(
            _Shipped(network).eval(),
            (torch.zeros((6, 1, FEATURES_PER_TOKEN), dtype=torch.long),),
            whole,
            input_names=["features"],
            dynamic_axes={"features": {0: "tokens", 1: "sentences"}},
            dynamo=False,
        )
        quantize_dynamic(whole, small, op_types_to_quantize=["LSTM", "MatMul"])
        model = onnx.load(small)
    described = {"vocabulary": saved["vocabulary"], "labels": LABELS}
    onnx.helper.set_model_props(model, {k: json.dumps(v, ensure_ascii=False) for k, v in described.items()})
    onnx.save(model, destination)
