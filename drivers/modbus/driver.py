"""The driver of any Modbus device that has a register map. It only ever reads."""

from collections.abc import Collection

from drivers.modbus.line import ModbusLine
from drivers.modbus.register_map import RegisterMap
from drivers.reading import Reading


class ModbusDriver:
    def __init__(self, line: ModbusLine, address: int, registers: RegisterMap) -> None:
        self._line = line
        self._address = address
        self._map = registers

    def read(self, inputs: Collection[int]) -> dict[int, Reading]:
        registers = self._line.read_registers(self._address, self._map.function, self._map.span)
        return {number: self._map.decode(registers, number) for number in inputs}
