"""Speed, measured against peer programs in the same run. `make benchmark` runs it all."""
