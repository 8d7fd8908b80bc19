<?xml version="1.0" encoding="UTF-8"?>
<protocol version="1" name="A380">
  <controller id="S0">
    <input>healthy(GEN1)</input>
    <input>healthy(GEN2)</input>
    <input>healthy(GEN3)</input>
    <input>healthy(GEN4)</input>
    <input>healthy(EXT1)</input>
    <input>healthy(EXT2)</input>
    <input>healthy(EXT3)</input>
    <input>healthy(EXT4)</input>
    <input>healthy(APU1)</input>
    <input>healthy(APU2)</input>
    <input>healthy(EMER)</input>
    <input>healthy(BAT1)</input>
    <input>healthy(BAT2)</input>
    <input>healthy(BAT_ESS)</input>
    <input>healthy(TR1)</input>
    <input>healthy(TR2)</input>
    <input>healthy(TRESS)</input>
    <input>healthy(INV)</input>
    <set id="990XU1">healthy(GEN1)</set>
    <set id="990XG2">failed(GEN2) and healthy(EXT2)</set>
    <let id="GEN3_EXT3_failed">failed(GEN3) and failed(EXT3)</let>
    <let id="GEN4_EXT4_failed">failed(GEN4) and failed(EXT4)</let>
    <let id="t1">not GEN3_EXT3_failed and not GEN4_EXT4_failed</let>
    <let id="t2">failed(APU2) and not t1</let>
    <let id="t3">failed(APU1) and t2</let>
    <let id="t4">failed(GEN4) and (healthy(EXT4) or failed(EMER))</let>
    <let id="t5">GEN3_EXT3_failed and t4</let>
    <let id="t6">failed(GEN1) and (not 990XG2 or not t3 or not t5)</let>
    <set id="990XG1">healthy(EXT1) and t6</set>
    <set id="990XU2">healthy(GEN2)</set>
    <set id="990XU3">healthy(GEN3)</set>
    <set id="990XG3">failed(GEN3) and healthy(EXT3)</set>
    <set id="990XU4">healthy(GEN4)</set>
    <set id="990XG4">failed(GEN4) and healthy(EXT4)</set>
    <let id="GEN2_EXT2_failed">failed(GEN2) and failed(EXT2)</let>
    <let id="GEN1_EXT1_failed">failed(GEN1) and failed(EXT1)</let>
    <let id="GEN1_GEN2_failed">failed(GEN1) and failed(GEN2)</let>
    <let id="t7">not GEN1_GEN2_failed and not GEN4_EXT4_failed</let>
    <let id="t8">t2 and not t7</let>
    <let id="t9">not GEN1_EXT1_failed and not t8</let>
    <let id="t10">not GEN2_EXT2_failed and t9</let>
    <set id="990XS1">healthy(APU1) and not t10</set>
    <let id="GEN1_GEN2_healthy">healthy(GEN1) and healthy(GEN2)</let>
    <let id="GEN1_APU1_healthy">healthy(GEN1) and healthy(APU1)</let>
    <let id="t11">healthy(EXT1) and not GEN2_EXT2_failed</let>
    <let id="t12">not GEN3_EXT3_failed and (healthy(APU1) or t11)</let>
    <let id="t13">not GEN1_GEN2_healthy and not GEN1_APU1_healthy and (failed(GEN1) or failed(EXT2)) and not t12</let>
    <let id="t14">not GEN4_EXT4_failed and not t13</let>
    <set id="990XS2">healthy(APU2) and not t14</set>
    <let id="EXT1_APU1_healthy">healthy(EXT1) and healthy(APU1)</let>
    <let id="t15">healthy(APU2) and (healthy(GEN1) or healthy(APU1))</let>
    <let id="t16">GEN2_EXT2_failed and not t15</let>
    <let id="t17">not GEN3_EXT3_failed and not t16</let>
    <let id="t18">failed(EXT1) and t3</let>
    <let id="t19">failed(GEN1) and t18</let>
    <let id="t20">failed(GEN2) and failed(EXT2) and t19</let>
    <let id="t21">not t3 and not t16</let>
    <let id="t22">failed(EXT1) and GEN4_EXT4_failed and t13 and not t21</let>
    <let id="t23">GEN3_EXT3_failed and (t20 or t22)</let>
    <let id="GEN2_healthy_APU2_failed">healthy(GEN2) and failed(APU2)</let>
    <let id="t24">not 990XG4 and t3</let>
    <let id="t25">healthy(APU2) and not GEN3_EXT3_failed</let>
    <let id="t26">healthy(APU2) and t21</let>
    <let id="t27">failed(EXT3) and not t18 and not EXT1_APU1_healthy</let>
    <let id="t28">failed(GEN3) and failed(APU2) and (t9 or t27)</let>
    <let id="t29">not GEN4_EXT4_failed and not t28</let>
    <let id="t30">not t26 and ((GEN4_EXT4_failed and not t9) or t29)</let>
    <let id="t31">not t11 and not t24 and (t22 or (not t25 and t30))</let>
    <let id="t32">not t23 and not t17 and (GEN2_healthy_APU2_failed or t31)</let>
    <set id="980XU5">failed(GEN1) and t13 and t32</set>
    <let id="t33">GEN2_EXT2_failed and not t20</let>
    <let id="t34">failed(GEN4) and not t7</let>
    <let id="t35">healthy(EXT3) and not GEN2_healthy_APU2_failed</let>
    <let id="t36">failed(EXT4) and (failed(EXT3) or not GEN1_GEN2_healthy)</let>
    <let id="t37">not 980XU5 and (t33 or (failed(APU1) and not t20 and (t19 or (not t25 and ((t1 and GEN2_healthy_APU2_failed) or (failed(GEN3) and t34 and (t1 or (not t35 and t36))))))))</let>
    <let id="t38">GEN2_EXT2_failed and GEN4_EXT4_failed</let>
    <let id="t39">failed(EXT3) and (healthy(GEN1) or healthy(EXT2))</let>
    <let id="t40">failed(GEN2) and t3</let>
    <let id="EXT3_APU1_failed">failed(EXT3) and failed(APU1)</let>
    <let id="t41">not EXT3_APU1_failed and (healthy(EXT2) or not GEN1_GEN2_failed)</let>
    <let id="t42">(healthy(EMER) or t7) and (healthy(EXT4) or healthy(APU1)) and not t41</let>
    <let id="APU2_EMER_failed">failed(APU2) and failed(EMER)</let>
    <let id="t43">failed(GEN3) and failed(EXT3) and APU2_EMER_failed</let>
    <let id="t44">(not GEN3_EXT3_failed or t39) and (not t7 or t40) and (healthy(GEN3) or not t34 or (not t1 and not t42 and (not t6 or (not t43 and (failed(EMER) or (not t35 and (failed(GEN2) or healthy(EXT3))))))))</let>
    <let id="t45">(not t16 or not t38) and (healthy(APU2) or t44)</let>
    <let id="t46">failed(APU1) and (t15 or (failed(APU2) and not t34))</let>
    <let id="t47">t46 and t45</let>
    <let id="t48">failed(APU1) and not GEN2_EXT2_failed</let>
    <let id="t49">failed(GEN3) and not GEN2_healthy_APU2_failed and not t46</let>
    <let id="t50">failed(APU1) and t43</let>
    <let id="t51">(GEN1_GEN2_failed or t48) and (failed(APU1) or not t44) and (healthy(GEN1) or healthy(GEN4) or (not t25 and (not 990XG3 or APU2_EMER_failed) and (failed(EXT4) or healthy(APU2) or t17 or (t49 and (healthy(EXT3) or t50)))))</let>
    <let id="t52">failed(EXT1) and (t47 or (not t26 and t51))</let>
    <let id="t53">not GEN1_APU1_healthy and not EXT1_APU1_healthy and (t14 or (GEN1_EXT1_failed and t37) or ((failed(EXT1) or (not t25 and not t45)) and not t52))</let>
    <set id="980XU1">not t10 and t53</set>
    <set id="980XU2">not t10 and t37</set>
    <let id="t54">healthy(GEN1) and t9</let>
    <let id="t55">990XG2 and t31</let>
    <let id="t56">healthy(EXT3) and not t38</let>
    <let id="t57">healthy(GEN1) and not t56</let>
    <let id="t58">not 990XG3 and (not t13 or not t49)</let>
    <let id="t59">not t35 and not t40 and ((not t5 and not t12) or (failed(APU1) and not t21))</let>
    <let id="t60">failed(GEN1) and failed(GEN4) and not t58 and (990XG2 or t9 or t15 or t23 or not t59)</let>
    <set id="5XE">healthy(EMER) and t60</set>
    <let id="t61">healthy(APU1) and not GEN2_EXT2_failed</let>
    <let id="t62">failed(EXT1) and failed(EXT2) and healthy(EXT4)</let>
    <let id="t63">not EXT1_APU1_healthy and not t61 and not t62</let>
    <let id="t64">healthy(GEN3) and t34 and (healthy(GEN1) or not t63)</let>
    <let id="t65">failed(APU1) and GEN1_EXT1_failed and GEN3_EXT3_failed</let>
    <let id="t66">GEN2_EXT2_failed and EXT3_APU1_failed</let>
    <let id="t67">(not 990XG2 or t61) and (failed(EXT4) or t66)</let>
    <let id="t68">healthy(APU2) and GEN4_EXT4_failed and (not GEN2_EXT2_failed or not t65)</let>
    <let id="t69">healthy(EXT1) and t39</let>
    <let id="t70">failed(EXT3) and t38</let>
    <let id="t71">not t70 and ((failed(EXT4) and not t56) or t67)</let>
    <let id="t72">failed(GEN1) and ((healthy(EXT3) and not t4) or (failed(GEN4) and t71))</let>
    <let id="t73">t56 and t72</let>
    <let id="t74">failed(EXT1) and ((t57 and t71) or (failed(GEN4) and not t70 and ((t61 and t67) or t73 or t42)))</let>
    <let id="t75">not t50 and (t2 or t60) and (healthy(GEN3) or (not t58 and not t69 and not t68 and (t39 or (not t74 and (not 990XG1 or t70 or t48)))))</let>
    <let id="t76">not 5XE and not t64 and (not t7 or t60) and (t62 or (not t20 and not t23 and ((t65 and not t67) or t75)))</let>
    <let id="t77">failed(GEN4) and (t9 or not t76)</let>
    <set id="3XC2">not GEN1_APU1_healthy and not t57 and not t54 and not t77</set>
    <let id="t78">not t64 and (healthy(GEN3) or ((failed(EXT1) or (not t57 and not t72)) and not t74))</let>
    <set id="991PU6">healthy(EXT1) and not t58</set>
    <let id="t79">not t23 and not 991PU6</let>
    <let id="t80">failed(GEN1) and failed(GEN4) and (healthy(GEN3) or (not t1 and (healthy(EXT4) or t59 or (not 990XS1 and t39) or (not t79 and t27) or (not t50 and not t28 and (failed(EXT3) or failed(EMER)) and ((failed(EXT1) and not t15) or ((failed(EXT1) or failed(EXT3)) and not t27))))))</let>
    <set id="911XH">(failed(GEN3) and not t60) or t80</set>
    <let id="t81">not 980XU5 and (t76 or (t36 and (911XH or not t63 or t73)))</let>
    <let id="t82">(not t66 or t78) and (GEN1_APU1_healthy or t50 or ((t12 or not t41) and t81))</let>
    <let id="t83">(not t48 or not 3XC2) and (healthy(APU2) or not t82)</let>
    <let id="t84">not t23 and not t25 and (t49 or not t32) and not t55 and (t29 or t83)</let>
    <let id="t85">not t46 and not t54 and t84</let>
    <set id="980XU3">not t1 and t85</set>
    <let id="t86">failed(APU2) and not t78</let>
    <let id="t87">not GEN1_APU1_healthy and not t68 and not t86</let>
    <set id="980XU4">not t14 and not t87</set>
    <set id="980XU6">980XU5</set>
    <let id="t88">not t8 and not t80</let>
    <set id="900XU">not t14 and not t10 and ((t47 and not t51) or (not t15 and (t25 or (not t68 and (t26 or ((not t87 or not t88) and (not t87 or t83) and (EXT1_APU1_healthy or t82 or (failed(GEN1) and (t75 or t88 or (not t37 and (t3 or t86)))))))))))</set>
    <set id="991PU2">t79 or (t40 and t69)</set>
    <let id="t89">991PU2 and not t88 and (t58 or not t30 or (failed(GEN1) and failed(EMER) and t36))</let>
    <set id="3XC1">healthy(GEN1) or (980XU5 and t52) or (not 5XE and (t77 or not t53) and (not t89 or t51) and (t55 or (not 990XG1 and t81) or (failed(GEN4) and not t58 and (990XG2 or not t24 or t33))))</set>
    <set id="3XB.1">any(healthy(GEN1, GEN2, GEN4, EXT1, EXT2, EXT4)) or not t50</set>
    <let id="BAT1_BAT2_BAT_ESS_failed">all(failed(BAT1, BAT2, BAT_ESS))</let>
    <set id="3XB.2">healthy(INV) and not 3XB.1 and not BAT1_BAT2_BAT_ESS_failed</set>
    <set id="911XN">healthy(GEN3) or (not t23 and (not 911XH or (not t1 and not t85 and (t14 or t84 or t89))))</set>
    <set id="990PU1">healthy(TR1) and not t20</set>
    <set id="990PU2">false</set>
    <set id="6PE">healthy(TRESS) and 3XB.1</set>
    <set id="980PC">false</set>
    <set id="6PC2">false</set>
    <set id="990PX">healthy(TR2) and not t23</set>
    <let id="t90">not 990PU1 and not 6PE and not 990PX</let>
    <set id="990PB1">not BAT1_BAT2_BAT_ESS_failed or not t90</set>
    <set id="14PH">990PB1 and (not 990PU1 or not 990PX)</set>
    <set id="6PC1">14PH or (healthy(TR1) and failed(TRESS) and not t20)</set>
    <set id="990PB2">990PB1</set>
    <set id="6PB3">not t90 or ((failed(BAT1) or failed(BAT_ESS)) and not BAT1_BAT2_BAT_ESS_failed)</set>
    <set id="7XB">3XB.2</set>
    <set id="970PN2">not t90 or (not BAT1_BAT2_BAT_ESS_failed and (failed(BAT1) or failed(BAT2)))</set>
    <set id="970PN">990PB1</set>
    <set id="10PH">990PB1</set>
    <contract name="normal">
      <assume>atleast(2, healthy(GEN1, GEN2, GEN3, GEN4, APU1, APU2)) and atmost(1, failed(TR1, TR2, TRESS))</assume>
      <guarantee>all(powered(AC1, AC2, AC3, AC4, AC_ESS, DC1, DC2, DC_ESS))</guarantee>
    </contract>
    <contract name="emergency">
      <assume>healthy(INV) and (healthy(BAT1) or healthy(BAT_ESS))</assume>
      <guarantee>powered(DC_ESS) and powered(AC_EMER)</guarantee>
    </contract>
    <contract name="safety">
      <assume>true</assume>
      <guarantee>not paralleled(GEN1, GEN2, GEN3, GEN4, EXT1, EXT2, EXT3, EXT4, APU1, APU2, EMER, INV) and (healthy(GEN1) or open(990XU1)) and (healthy(GEN2) or open(990XU2)) and (healthy(GEN3) or open(990XU3)) and (healthy(GEN4) or open(990XU4)) and (healthy(EXT1) or open(990XG1)) and (healthy(EXT1) or open(991PU6)) and (healthy(EXT2) or open(990XG2)) and (healthy(EXT3) or open(990XG3)) and (healthy(EXT4) or open(990XG4)) and (healthy(APU1) or open(990XS1)) and (healthy(APU2) or open(990XS2)) and (healthy(EMER) or open(5XE)) and (open(3XB.1) or open(3XB.2)) and (open(980PC) or open(6PC2)) and not feeds(EMER, AC1) and not feeds(EMER, AC2) and not feeds(EMER, AC3) and not feeds(EMER, AC4) and not feeds(INV, AC1) and not feeds(INV, AC2) and not feeds(INV, AC3) and not feeds(INV, AC4) and atmost(2, feeds(GEN1, AC1), feeds(GEN1, AC2), feeds(GEN1, AC3), feeds(GEN1, AC4)) and atmost(2, feeds(GEN2, AC1), feeds(GEN2, AC2), feeds(GEN2, AC3), feeds(GEN2, AC4)) and atmost(2, feeds(GEN3, AC1), feeds(GEN3, AC2), feeds(GEN3, AC3), feeds(GEN3, AC4)) and atmost(2, feeds(GEN4, AC1), feeds(GEN4, AC2), feeds(GEN4, AC3), feeds(GEN4, AC4)) and atmost(2, feeds(APU1, AC1), feeds(APU1, AC2), feeds(APU1, AC3), feeds(APU1, AC4)) and atmost(2, feeds(APU2, AC1), feeds(APU2, AC2), feeds(APU2, AC3), feeds(APU2, AC4)) and atmost(2, feeds(EXT1, AC1), feeds(EXT1, AC2), feeds(EXT1, AC3), feeds(EXT1, AC4)) and atmost(2, feeds(EXT2, AC1), feeds(EXT2, AC2), feeds(EXT2, AC3), feeds(EXT2, AC4)) and atmost(2, feeds(EXT3, AC1), feeds(EXT3, AC2), feeds(EXT3, AC3), feeds(EXT3, AC4)) and atmost(2, feeds(EXT4, AC1), feeds(EXT4, AC2), feeds(EXT4, AC3), feeds(EXT4, AC4))</guarantee>
    </contract>
  </controller>
  <controller id="S1">
    <input>healthy(BAT_APU)</input>
    <input>healthy(TRAPU)</input>
    <input>fed(TRAPU)</input>
    <set id="7PU">healthy(TRAPU) and fed(TRAPU)</set>
    <set id="5PB">healthy(BAT_APU) or 7PU</set>
    <set id="10KA_AND_5KA">false</set>
  </controller>
</protocol>
