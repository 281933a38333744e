"""The platoon's side of the messages (docs/messages.md), for one unit and one bridge."""

import json
import time
from dataclasses import dataclass
from datetime import datetime, timezone
from typing import Any

import paho.mqtt.client as mqtt

TOPIC = "headway/v1/platoon/sumo"


@dataclass(frozen=True)
class Advisory:
    """The fields of an advisory that the trucks use."""

    seq: int
    verdict: str
    headway_m: float | None
    expires_s: float


class Radio:
    """Reports to a broker on loopback, and keeps and acknowledges the latest advisory."""

    def __init__(self, port: int) -> None:
        self._latest: Advisory | None = None
        self._client = mqtt.Client(client_id="sumo", protocol=mqtt.MQTTv5)
        self._client.on_message = self._hear
        self._client.connect("127.0.0.1", port)
        self._client.subscribe(f"{TOPIC}/advisory/+", qos=1)
        self._client.loop_start()

    def report(self, fields: dict[str, Any]) -> None:
        """Publishes a status, dated now."""
        now = datetime.now(timezone.utc).isoformat(timespec="milliseconds").replace("+00:00", "Z")
        self._client.publish(f"{TOPIC}/status", json.dumps({"time": now, **fields}))

    def advisory(self) -> Advisory | None:
        """The advisory in force. None means unknown."""
        latest = self._latest
        return latest if latest and time.time() < latest.expires_s else None

    def close(self) -> None:
        """Leaves the broker."""
        self._client.disconnect()
        self._client.loop_stop()

    def _hear(self, client: mqtt.Client, _: object, message: mqtt.MQTTMessage) -> None:
        fields = json.loads(message.payload)
        if self._latest and fields["seq"] < self._latest.seq:
            return
        expires_s = datetime.fromisoformat(fields["expires"]).timestamp()
        self._latest = Advisory(fields["seq"], fields["verdict"], fields["headway_m"], expires_s)
        ack = {"id": fields["id"], "accepted": fields["headway_m"] is not None}
        client.publish(f"{TOPIC}/ack/{fields['bridge']}", json.dumps(ack), qos=1)
