<?xml version="1.0" encoding="UTF-8"?>
<protocol version="1" name="Case study">
  <controller id="S0">
    <input>healthy(G1)</input>
    <input>healthy(G2)</input>
    <input>healthy(A1)</input>
    <input>healthy(A2)</input>
    <input>healthy(G3)</input>
    <input>healthy(G4)</input>
    <set id="C1">healthy(G1)</set>
    <set id="C2">healthy(G2)</set>
    <let id="G1_G4_failed">failed(G1) and failed(G4)</let>
    <let id="G2_failed_A1_healthy">failed(G2) and healthy(A1)</let>
    <set id="C3">failed(G3) and G1_G4_failed and G2_failed_A1_healthy</set>
    <let id="G2_G3_failed">failed(G2) and failed(G3)</let>
    <set id="C4">healthy(A2) and G1_G4_failed and G2_G3_failed</set>
    <set id="C5">healthy(G3)</set>
    <set id="C6">healthy(G4)</set>
    <set id="C7">healthy(G1) and healthy(G2)</set>
    <let id="t1">failed(G3) and not G1_G4_failed</let>
    <set id="C8">healthy(G2) and t1</set>
    <set id="C9">false</set>
    <let id="t2">failed(A1) and failed(A2) and G2_G3_failed</let>
    <set id="C10">not G1_G4_failed or not t2</set>
    <set id="C11">C10</set>
    <set id="C12">not C7 and C10</set>
    <set id="C13">not C8 and C10</set>
    <set id="C14">C10</set>
    <set id="C15">C10</set>
    <set id="C16">C10</set>
    <set id="C17">C10</set>
    <set id="C19">C12</set>
    <set id="C20">C10</set>
    <let id="G1_G2_failed_G3_healthy">failed(G1) and failed(G2) and healthy(G3)</let>
    <set id="C21">healthy(G4) and G1_G2_failed_G3_healthy</set>
    <set id="C22">healthy(G1) or (not C21 and C10 and (failed(G2) or failed(G4)))</set>
    <set id="C23">t1 or (G1_G4_failed and not t2)</set>
    <set id="C25">(failed(G1) or failed(G4)) and (not G1_G4_failed or G1_G2_failed_G3_healthy or (failed(G3) and not t2 and (failed(A2) or not G2_failed_A1_healthy)))</set>
    <set id="C24">C10</set>
    <set id="C26">C10</set>
    <contract name="contract 1">
      <assume>any(healthy(G1, G2, A1, A2, G3, G4))</assume>
      <guarantee>all(fed(T1, T2, T3, T4, T5, T6, T7, T8)) and all(powered(B1, B2, B3, B4, B7, B8, B9, B10))</guarantee>
    </contract>
    <contract name="safety">
      <assume>true</assume>
      <guarantee>not paralleled(G1, G2, A1, A2, G3, G4)</guarantee>
    </contract>
  </controller>
  <controller id="S1">
    <input>healthy(T1)</input>
    <input>healthy(T2)</input>
    <input>healthy(T3)</input>
    <input>healthy(T4)</input>
    <input>fed(T1)</input>
    <input>fed(T2)</input>
    <input>fed(T3)</input>
    <input>fed(T4)</input>
    <set id="C18">((failed(T1) or not fed(T1)) and (failed(T2) or not fed(T2))) xor ((failed(T3) or not fed(T3)) and (failed(T4) or not fed(T4)))</set>
    <contract name="contract 1">
      <assume>all(fed(T1, T2, T3, T4)) and any(healthy(T1, T2, T3, T4))</assume>
      <guarantee>powered(B5) and powered(B6)</guarantee>
    </contract>
  </controller>
  <controller id="S2">
    <input>healthy(T5)</input>
    <input>healthy(T6)</input>
    <input>healthy(T7)</input>
    <input>healthy(T8)</input>
    <input>fed(T5)</input>
    <input>fed(T6)</input>
    <input>fed(T7)</input>
    <input>fed(T8)</input>
    <set id="C27">false</set>
    <set id="C28">false</set>
    <let id="T6_healthy_fed">healthy(T6) and fed(T6)</let>
    <let id="T7_healthy_fed">healthy(T7) and fed(T7)</let>
    <let id="t1">T6_healthy_fed and T7_healthy_fed</let>
    <let id="T5_healthy_fed">healthy(T5) and fed(T5)</let>
    <let id="T8_healthy_fed">healthy(T8) and fed(T8)</let>
    <let id="t2">not T6_healthy_fed and (T5_healthy_fed or not T7_healthy_fed) and (T7_healthy_fed or not T8_healthy_fed) and (not T5_healthy_fed or T8_healthy_fed)</let>
    <set id="C30">not t1 and not t2</set>
    <set id="C31">false</set>
    <let id="t3">not T5_healthy_fed and not t1</let>
    <set id="C32">not t2 and (not T8_healthy_fed or t3)</set>
    <set id="C34">(not T5_healthy_fed or not T6_healthy_fed) and (not t3 or (not t2 and (not T7_healthy_fed or not T8_healthy_fed)))</set>
    <contract name="contract 1">
      <assume>all(fed(T5, T6, T7, T8)) and any(healthy(T5, T6, T7, T8))</assume>
      <guarantee>all(powered(B11, B12, B13, B14))</guarantee>
    </contract>
  </controller>
</protocol>
