"""Read and draw the results of eddyline."""
