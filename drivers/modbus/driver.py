"""The driver of any Modbus device that has a register map. It only ever reads."""

from drivers.line import Device
from drivers.modbus.client import ModbusClient
from drivers.modbus.register_map import RegisterMap
from drivers.reading import DriverError, Input, Reading, Wiring


class ModbusDriver:
    def __init__(self, device: Device, layout: RegisterMap, wiring: Wiring) -> None:
        self._device = device
        self._client = ModbusClient(device)
        self._map = layout
        self._wiring = wiring
        self._requests = layout.requests_for(wiring)

    def read(self) -> dict[Input, Reading]:
        self._client.catch_up(self._requests)
        registers = {
            (request.function, address): word
            for request in self._requests
            for address, word in enumerate(self._client.read(request), request.start)
        }
        for setting, needed in self._map.settings.items():
            if (found := int(setting.decode(registers))) != needed:
                raise DriverError(
                    "{place} has {found} in its setting at address {setting}, and its profile "
                    "needs {needed}. Change it with the maker's program.",
                    code="wrong-setting",
                    place=self._device.place,
                    setting=setting.address,
                    found=found,
                    needed=needed,
                )
        inputs = self._map.inputs
        return {name: inputs[name].decode(registers, unit) for name, unit in self._wiring.items()}
