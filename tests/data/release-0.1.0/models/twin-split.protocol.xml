<?xml version="1.0" encoding="UTF-8"?>
<protocol version="1" name="Twin, a controller a side, left senses both">
  <controller id="left">
    <input>healthy(G1)</input>
    <input>healthy(G2)</input>
    <set id="GC1">healthy(G1)</set>
    <set id="AT">failed(G1) or failed(G2)</set>
    <set id="RC1">true</set>
  </controller>
  <controller id="right">
    <input>healthy(G2)</input>
    <set id="GC2">healthy(G2)</set>
    <set id="RC2">true</set>
  </controller>
  <controller id="S1">
    <input>healthy(TR1)</input>
    <input>healthy(TR2)</input>
    <input>fed(TR1)</input>
    <input>fed(TR2)</input>
    <set id="DT">failed(TR1) or failed(TR2)</set>
  </controller>
</protocol>
