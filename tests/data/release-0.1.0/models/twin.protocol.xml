<?xml version="1.0" encoding="UTF-8"?>
<protocol version="1" name="Twin">
  <controller id="S0">
    <input>healthy(G1)</input>
    <input>healthy(G2)</input>
    <set id="GC1">healthy(G1)</set>
    <set id="GC2">healthy(G2)</set>
    <set id="RC1">healthy(G1) or healthy(G2)</set>
    <set id="AT">healthy(G1) xor healthy(G2)</set>
    <set id="RC2">RC1</set>
    <contract name="contract 1">
      <assume>healthy(G1) or healthy(G2)</assume>
      <guarantee>fed(TR1) and fed(TR2) and powered(AC1) and powered(AC2)</guarantee>
    </contract>
    <contract name="safety">
      <assume>true</assume>
      <guarantee>not paralleled(G1, G2)</guarantee>
    </contract>
  </controller>
  <controller id="S1">
    <input>healthy(TR1)</input>
    <input>healthy(TR2)</input>
    <input>fed(TR1)</input>
    <input>fed(TR2)</input>
    <set id="DT">(healthy(TR1) and fed(TR1)) xor (healthy(TR2) and fed(TR2))</set>
    <contract name="contract 1">
      <assume>fed(TR1) and fed(TR2) and (healthy(TR1) or healthy(TR2))</assume>
      <guarantee>powered(DC1) and powered(DC2)</guarantee>
    </contract>
  </controller>
</protocol>
