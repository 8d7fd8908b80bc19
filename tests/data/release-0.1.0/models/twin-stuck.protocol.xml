<?xml version="1.0" encoding="UTF-8"?>
<protocol version="1" name="Twin, feeders that can stick open">
  <controller id="S0">
    <input>healthy(G1)</input>
    <input>healthy(G2)</input>
    <input>stuck_open(RC1)</input>
    <input>stuck_open(RC2)</input>
    <set id="GC1">healthy(G1)</set>
    <set id="GC2">healthy(G2)</set>
    <set id="AT">healthy(G1) xor healthy(G2)</set>
    <let id="t1">failed(G1) and not AT</let>
    <set id="RC1">not stuck_open(RC1) and not t1</set>
    <set id="RC2">not stuck_open(RC2) and not t1</set>
    <contract name="contract 1">
      <assume>atmost(1, failed(G1, G2), stuck_open(RC1, RC2))</assume>
      <guarantee>powered(AC1) and powered(AC2) and (fed(TR1) or fed(TR2)) and (failed(G1) or failed(G2) or stuck_open(RC1) or stuck_open(RC2) or (fed(TR1) and fed(TR2)))</guarantee>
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
      <assume>(healthy(TR1) or healthy(TR2)) and ((healthy(TR1) and fed(TR1)) or (healthy(TR2) and fed(TR2)))</assume>
      <guarantee>powered(DC1) and powered(DC2)</guarantee>
    </contract>
  </controller>
</protocol>
