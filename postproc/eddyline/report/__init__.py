"""The page of `eddyline report`: what it says of each kind of result, and how it is written."""
