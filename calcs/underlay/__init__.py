"""Internal. An architect's DXF, to trace a framing plan over."""
