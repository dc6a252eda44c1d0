"""Generational accounting, after Gál, Simonovits and Tarcali.

A matrix has ages down from 0 and years across from the base year. Where sexes are apart, men and
women lie along a first axis.
"""
