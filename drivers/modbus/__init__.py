"""Modbus instruments, each described by a register map."""
