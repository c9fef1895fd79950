"""The menu entries, one module for each menu, and the longer flows behind them."""
