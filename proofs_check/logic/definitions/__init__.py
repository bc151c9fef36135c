"""The paper's definitions, written as the formulas that give each theorem its meaning."""
