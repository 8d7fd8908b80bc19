<?xml version="1.0" encoding="UTF-8"?>
<protocol version="1" name="Example 1">
  <controller id="S1">
    <input>e1</input>
    <set id="u1">true</set>
    <contract name="contract 1">
      <assume>e1</assume>
      <guarantee>y1</guarantee>
    </contract>
  </controller>
  <controller id="S2">
    <input>e2</input>
    <input>y1</input>
    <set id="u2">true</set>
    <contract name="contract 1">
      <assume>y1</assume>
      <guarantee>y2</guarantee>
    </contract>
  </controller>
</protocol>
