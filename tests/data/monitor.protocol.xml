<protocol version="1">
  <controller id="K">
    <input>healthy(G1)</input>
    <input>healthy(MON)</input>
    <let id="seems_good">healthy(G1) or failed(MON)</let>
    <set id="K1">seems_good</set>
    <set id="K2">not seems_good</set>
  </controller>
</protocol>
