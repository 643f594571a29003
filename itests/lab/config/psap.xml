<?xml version="1.0" encoding="UTF-8"?>
<!-- SIPp: answers every call and REGISTER. With "Subject: busy" it says 486; with "Subject: picky", 424 to the first INVITE. -->
<scenario name="psap">
  <recv request="REGISTER" optional="true" next="register"/>
  <recv request="INVITE"><action>
    <ereg regexp="Subject: busy" search_in="msg" assign_to="busy"/>
    <ereg regexp="Subject: picky" search_in="msg" assign_to="picky"/>
  </action></recv>
  <nop test="busy" next="busy"/>
  <nop test="picky" next="picky"/>

  <label id="answer"/>
  <send retrans="500"><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_Record-Route:]
    [last_From:]
    [last_To:];tag=[pid]-[call_number]
    [last_Call-ID:]
    [last_CSeq:]
    Contact: <sip:psap@[local_ip]:[local_port]>
    Content-Type: application/sdp
    Content-Length: [len]

    v=0
    o=- 1 1 IN IP4 [local_ip]
    s=-
    c=IN IP4 [local_ip]
    t=0 0
    m=audio [media_port] RTP/AVP 0
  ]]></send>
  <!-- Optional, as a proxy with several workers may let the BYE overtake it. -->
  <recv request="ACK" optional="true"/>
  <recv request="BYE"/>
  <send next="end"><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:]
    [last_Call-ID:]
    [last_CSeq:]
    Content-Length: 0
  ]]></send>

  <label id="register"/>
  <send next="end"><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:];tag=[pid]-[call_number]
    [last_Call-ID:]
    [last_CSeq:]
    [last_Contact:]
    [last_Expires:]
    Content-Length: 0
  ]]></send>

  <label id="picky"/>
  <send><![CDATA[
    SIP/2.0 424 Bad Location Information
    [last_Via:]
    [last_From:]
    [last_To:];tag=[pid]-[call_number]
    [last_Call-ID:]
    [last_CSeq:]
    [last_Geolocation:]
    Geolocation-Error: 100
    Content-Length: 0
  ]]></send>
  <recv request="ACK" optional="true"/>
  <recv request="INVITE" next="answer"/>

  <label id="busy"/>
  <send><![CDATA[
    SIP/2.0 486 Busy Here
    [last_Via:]
    [last_From:]
    [last_To:];tag=[pid]-[call_number]
    [last_Call-ID:]
    [last_CSeq:]
    Content-Length: 0
  ]]></send>
  <recv request="ACK"/>
  <label id="end"/>
  <nop/>
</scenario>
