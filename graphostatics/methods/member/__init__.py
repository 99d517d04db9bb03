"""The constructions that arches and frames share: elastic weights, thrust line, influence lines and deflection."""
